// A diagram as a builder hands it over, and the last steps that all builders share.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "nearfar/tables.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::topology {

/// What an unbounded edge needs besides its ends. So does a normal between parts of one line.
struct Ray {
  Index edge;
  Point direction;  ///< of the half-edge 2 * edge
  Point through;    ///< matters for such a normal, and where both ends are at infinity
};

/// What a parabolic edge needs besides its ends.
struct Arc {
  Index edge;
  Point control;
};

/// The radius of a vertex that is on no site. Rounding must not make it 0, which says that it is.
inline double clear_radius(double rounded) { return std::max(std::abs(rounded), 0x1p-1074); }

struct Draft {
  Buffer<Point> vertices;
  Buffer<double> radii;  ///< empty for points, whose radii are computed when asked for
  Buffer<HalfEdgeRow> half_edges;
  Buffer<FaceRow> faces;  ///< with `no_index` for each `half_edge`
  std::vector<Ray> rays;
  std::vector<Arc> arcs;
  bool one_face_a_site = false;  ///< at most; this spares a sort

  [[nodiscard]] Index edge_count() const { return to_index(half_edges.size() / 2); }
  void resize_vertices(Index count) {
    vertices.resize(count);
    radii.resize(count);
  }
  /// The half-edge that leaves the same vertex next, clockwise.
  [[nodiscard]] Index next_at_vertex(Index e) const { return half_edges[twin(e)].next; }
};

/// Builders may break ties any way they like. This contracts `short_edges`, which have no length or
/// lie at infinity. It then drops each of `thin_faces`, which have no area and by then two edges or
/// none, and any vertex that no edge has.
void contract(Draft& draft, std::span<const Index> short_edges,
              std::span<const Index> thin_faces = {});

/// Drops the faces that no edge bounds, unless there is no edge at all. Puts the rest in the order
/// of their sites, with their first half-edges, and the rays and arcs in the order of their edges.
void put_in_order(Draft& draft, std::size_t site_count);

}  // namespace nearfar::topology
