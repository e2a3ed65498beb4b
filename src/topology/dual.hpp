// Turns a triangulation into its dual, in place. The half-edge from node a to node b becomes the
// one with face a on its left and face b on its right. A triangle becomes a vertex, and the outer
// region becomes the vertex at infinity.
//
//             c                          c
//           .' `.                    `.     .'
//         .'     `.          =>        `. .'         The rows keep `face` and `next`. Only `origin`
//        a ------> b                 a   v   b       changes, from an oprev to a vertex.
//                                        ^
//                                        |  the half-edge that ran from a to b
//
// The coordinates come from a geometry, which has
//   nodes()                 an array with what the others need to know of each node;
//   reserve(count)          to make room for the vertices;
//   place(vertex, a, b, c)  to place one, from its nodes in counter-clockwise order;
//   ray(edge, a, b)         to note an unbounded edge, whose half-edge 2 * edge has a on its left;
//   may_tie(from, to)       false where two vertices are surely apart;
//   ties(a, b, c, d)        whether the vertex of a, b, c is also that of the node d.
#pragma once

#include <algorithm>
#include <vector>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"
#include "topology/invariants.hpp"
#include "topology/mesh.hpp"
#include "topology/triangles.hpp"

namespace nearfar::topology {

struct Dual {
  Buffer<HalfEdgeRow> half_edges;  ///< with a node for each `face`
  std::vector<Index> short_edges;  ///< of no length, for `contract`
};

/// Whether two rounded vertices could be one, on input of the magnitude `scale`. By a Diagram's
/// guarantee, each coordinate is within 2^-46 M of the truth, where M is the largest of the vertex,
/// the scale and 2^-1022. So two roundings of one point differ by at most 2^-45 M. Twice that
/// covers the subtraction, and taking M from one of the two.
inline bool within_rounding(Point from, Point to, double scale) {
  return magnitude(to - from) <= 0x1p-44 * std::max({magnitude(from), scale, 0x1p-1022});
}

template <class Geometry>
Dual dual_of(Triangulation triangulation, const Geometry& geometry) {
  NEARFAR_ASSERT(is_triangulation(triangulation));
  Dual dual{std::move(triangulation.mesh).take_rows(), {}};
  const std::span<HalfEdgeRow> rows = dual.half_edges;
  const auto* const nodes = geometry.nodes();
  const auto node = [&](Index e) -> auto& { return nodes[rows[e].face]; };

  // A half-edge with the outer region on its right comes from infinity. An edge that has that
  // region on both sides is met twice, and gets its ray the first time.
  for (Index e = triangulation.outer; e != no_index && rows[e].origin != no_index;
       e = rows[twin(e)].next) {
    rows[e].origin = no_index;
    if (rows[twin(e)].origin != no_index) geometry.ray(e / 2, node(e & ~1U), node(e | 1U));
  }
  number_triangles(
      rows, nodes, [&](Index count) { geometry.reserve(count); },
      [&](Index vertex, const auto& a, const auto& b, const auto& c) {
        geometry.place(vertex, a, b, c);
      });
  if (!triangulation.has_ties) return dual;

  // The third corner of the triangle on the right of e.
  const auto beyond = [&](Index e) -> auto& { return node(twin(rows[twin(e)].next)); };
  dual.short_edges = select_indices(rows.size() / 2, [&](Index edge) {
    const Index e = 2 * edge;
    return rows[e].origin != no_index && rows[e + 1].origin != no_index &&
           geometry.may_tie(rows[e].origin, rows[e + 1].origin) &&
           geometry.ties(node(e), node(e + 1), beyond(e + 1), beyond(e));
  });
  return dual;
}

}  // namespace nearfar::topology
