// A diagram as a builder hands it over, and the last steps that all builders share.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "nearfar/tables.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::topology {

/// The line of a straight edge whose ends do not give it: an unbounded edge; the normal that parts
/// two collinear subsegments, whose ends do not show where it meets them; or an edge of weighted
/// lines with both ends far out.
struct Ray {
  Index edge;
  Point direction;  ///< of the half-edge 2 * edge
  Point through;    ///< read only where `Curve` has one
};

/// A parabolic edge is the quadratic Bezier curve from its start by `control` to its end.
struct Arc {
  Index edge;
  Point control;
};

/// The radius to store for a vertex that lies on no site. A stored 0 means "on a site", so a
/// positive radius that has rounded to 0 becomes the least positive double.
inline double clear_radius(double rounded) { return std::max(std::abs(rounded), 0x1p-1074); }

/// The tables of a Diagram, before its faces are sorted. An `origin` of `no_index` is the one
/// vertex at infinity. invariants.hpp says what must hold of it.
struct Draft {
  Buffer<Point> vertices;
  Buffer<double> radii;  ///< empty for points, whose radii are computed when asked for
  Buffer<HalfEdgeRow> half_edges;
  Buffer<FaceRow> faces;  ///< each `half_edge` is left for `put_in_order` to set, but see below
  Buffer<Index> flanks;  ///< empty, or a number for each half-edge that is the builder's to explain
  Buffer<Ray> rays;
  Buffer<Arc> arcs;
  /// Each face has its `half_edge` already, or `no_index` if it has no edge. This and the next
  /// spare `put_in_order` its passes over the half-edges.
  bool has_first_half_edges = false;
  bool faces_are_sites = false;  ///< face i is that of site i
  /// Each edge bisects two points, so its line is computed when asked for, and `rays` is empty.
  bool has_implied_rays = false;

  [[nodiscard]] Index edge_count() const { return to_index(half_edges.size() / 2); }
  void resize_vertices(Index count) {
    vertices.resize(count);
    radii.resize(count);
  }
  /// The half-edge that leaves the same vertex next, clockwise.
  [[nodiscard]] Index next_at_vertex(Index e) const { return half_edges[twin(e)].next; }
};

/// Removes what a builder's way of breaking ties has left. Four sites on one circle, say, come as
/// two vertices at one place with an edge between them.
///
/// Contracts each of `short_edges`, which have no length or lie at infinity. Then drops the face of
/// each half-edge in `thin_faces`, which has no area and by then two edges or none, and each of
/// `lone_vertices`, which no half-edge leaves.
void contract(Draft& draft, std::span<const Index> short_edges,
              std::span<const Index> thin_faces = {}, std::span<const Index> lone_vertices = {});

/// Drops the faces that no edge bounds, unless there is no edge at all. Puts the rest in the order
/// of their sites, with their first half-edges, and the rays and arcs in the order of their edges.
void put_in_order(Draft& draft, std::size_t site_count);

}  // namespace nearfar::topology
