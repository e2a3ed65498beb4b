// Turns a triangulation into its dual, in place. The half-edge from node a to node b becomes the
// one with face a on its left and face b on its right. A triangle becomes a vertex, and the outer
// region becomes the vertex at infinity.
//
//             c                          c
//           .' `.                    `.     .'
//         .'     `.          =>        `. .'         The rows keep `next`. Their `origin` changes
//        a ------> b                 a   v   b       from an oprev to a vertex.
//                                        ^
//                                        |  the half-edge that ran from a to b
//
// The coordinates come from a geometry, which has
//   reserve(count)           to make room for the vertices;
//   place(vertex, triangle)  to place one;
//   data_of(node)            the address of what `place` will read of a node;
//   face_of(node)            what the rows are to have for the node's `face`;
//   may_tie(from, to)        false where two vertices are surely apart;
//   ties(a, b, c, d)         whether the vertex of the faces a, b, c is also that of d.
#pragma once

#include <algorithm>
#include <vector>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"
#include "topology/draft.hpp"
#include "topology/invariants.hpp"
#include "topology/mesh.hpp"
#include "topology/triangles.hpp"

namespace nearfar::topology {

struct Dual {
  Buffer<HalfEdgeRow> half_edges;
  Buffer<Index> first_half_edges;  ///< of each node that the mesh tracked, as a FaceRow has it
  std::vector<Index> short_edges;  ///< of no length, for `contract`
};

/// Whether two rounded vertices could be one, on input of the magnitude `scale`. By a Diagram's
/// guarantee, each coordinate is within 2^-46 M of the truth, where M is the largest of the vertex,
/// the scale and 2^-1022. So two roundings of one point differ by at most 2^-45 M. Twice that
/// covers the subtraction, and taking M from one of the two.
inline bool within_rounding(Point from, Point to, double scale) {
  return magnitude(to - from) <= 0x1p-44 * std::max({magnitude(from), scale, 0x1p-1022});
}

/// The edges of the outer region, in rising order. They are the unbounded edges of the dual.
std::vector<Index> outer_edges(const Triangulation& triangulation);

/// `ray(edge, left, right)` for each of them, where the half-edge 2 * edge has the node `left` on
/// its left.
template <class MakeRay>
Buffer<Ray> rays_of(const Triangulation& triangulation, const MakeRay& ray) {
  const std::vector<Index> edges = outer_edges(triangulation);
  const Mesh& mesh = triangulation.mesh;
  Buffer<Ray> rays(edges.size());
  for_each_index(edges.size(), [&](std::size_t i) {
    rays[i] = ray(edges[i], mesh.node(2 * edges[i]), mesh.far_node(2 * edges[i]));
  });
  return rays;
}

/// `dual_of` with no search for short edges, so the geometry need not tell ties.
template <class Geometry>
Dual untied_dual_of(Triangulation triangulation, const Geometry& geometry) {
  NEARFAR_ASSERT(is_triangulation(triangulation));
  Dual dual{triangulation.mesh.take_rows(), triangulation.mesh.take_departures(), {}};
  const std::span<HalfEdgeRow> rows = dual.half_edges;

  // A half-edge with the outer region on its right comes from infinity.
  for (Index e = triangulation.outer; e != no_index && rows[e].origin != no_index;
       e = rows[twin(e)].next) {
    if (!dual.first_half_edges.empty()) dual.first_half_edges[rows[e].face] = e;
    rows[e].origin = no_index;
    rows[e].face = geometry.face_of(rows[e].face);
  }
  number_triangles(rows, geometry);
  return dual;
}

template <class Geometry>
Dual dual_of(Triangulation triangulation, const Geometry& geometry) {
  const bool has_ties = triangulation.has_ties;
  Dual dual = untied_dual_of(std::move(triangulation), geometry);
  if (!has_ties) return dual;

  const std::span<const HalfEdgeRow> rows = dual.half_edges;
  const auto may_be_short = [&](Index edge) {
    const Index from = rows[2 * edge].origin;
    const Index to = rows[2 * edge + 1].origin;
    return from != no_index && to != no_index && geometry.may_tie(from, to);
  };
  // The third corner of the triangle on the right of e.
  const auto beyond = [&](Index e) { return rows[twin(rows[twin(e)].next)].face; };
  dual.short_edges = select_indices(rows.size() / 2, may_be_short, [&](Index edge) {
    const Index e = 2 * edge;
    return geometry.ties(rows[e].face, rows[e + 1].face, beyond(e + 1), beyond(e));
  });
  return dual;
}

}  // namespace nearfar::topology
