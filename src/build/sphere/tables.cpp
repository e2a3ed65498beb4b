// The diagram on the sphere, by way of the plane (Brown, Voronoi diagrams from convex hulls, 1979).
//
// 1. Triangulate the sites' stereographic images with a builder for the plane. An empty disk there
//    is an empty cap here, so these are the Delaunay triangles whose caps avoid the south pole.
// 2. Add the others: closure.cpp.
// 3. Take the dual. A vertex is the centre of its cap, which is not where its disk's centre goes.
// 4. Contract the edges between triangles of one cap, and number the faces by their sites.
#include "build/sphere/tables.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "build/points/delaunay.hpp"
#include "build/sphere/cap_center.hpp"
#include "build/sphere/closure.hpp"
#include "support/assert.hpp"
#include "support/disjoint_sets.hpp"
#include "topology/dual.hpp"
#include "topology/invariants.hpp"

namespace nearfar::spherical {
namespace {

using planar::IndexedPoint;

/// The images of 94% of the sphere are this near to the origin. Those of the rest are without
/// bound.
constexpr double usual_reach = 4;

/// The geometry for `topology::dual_of`.
struct Caps {
  Globe& globe;
  const IndexedPoint* points;

  void reserve(Index count) const { globe.vertex_rows.resize(count); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    globe.vertex_rows[vertex] = globe.turned(cap_center(points[a].at, points[b].at, points[c].at));
  }
  [[nodiscard]] const void* data_of(Index node) const { return &points[node]; }
  static Index face_of(Index node) { return node; }
  /// Each is within 2^-45 of its true place. This also tells the two caps of one circle apart.
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return largest_part(globe.vertex_rows[from] - globe.vertex_rows[to]) <= 0x1p-43;
  }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return on_one_circle(points[a].at, points[b].at, points[c].at, points[d].at);
  }
};

/// Triangulates all images but the pole's. If a site is there, the lowest is the last node.
topology::Triangulation triangulate_images(std::span<const Point> images, Algorithm algorithm,
                                           Buffer<IndexedPoint>& nodes) {
  const auto delaunay = [&](std::span<const Point> finite) {
    nodes.reserve(finite.size() + 1);
    nodes.resize(finite.size());
    return algorithm == Algorithm::sweep && !finite.empty()
               ? points::delaunay_by_sweep(finite, nodes)
               : points::delaunay_by_merging(finite, nodes, 3 * images.size(), usual_reach);
  };
  const auto pole = std::ranges::find_if(images, is_pole);
  if (pole == images.end()) return delaunay(images);
  const std::vector<Index> kept =
      select_indices(images.size(), [&](Index site) { return !is_pole(images[site]); });
  Buffer<Point> finite(kept.size());
  for_each_index(kept.size(), [&](std::size_t i) { finite[i] = images[kept[i]]; });
  topology::Triangulation triangulation = delaunay(finite);
  for_each_index(nodes.size(), [&](std::size_t i) { nodes[i].index = kept[nodes[i].index]; });
  nodes.push_back({pole_image, static_cast<Index>(pole - images.begin()), 0});
  return triangulation;
}

/// As `topology::contract`, for vertices in space.
void contract_edges(Globe& globe, std::span<const Index> short_edges) {
  if (short_edges.empty()) return;
  Buffer<HalfEdgeRow>& rows = globe.half_edge_rows;
  DisjointSets same(globe.vertex_rows.size());
  Buffer<Index> new_edge(rows.size() / 2, 0);
  for (const Index edge : short_edges) {
    same.unite(rows[2 * edge].origin, rows[2 * edge + 1].origin);
    new_edge[edge] = no_index;
  }
  Index edges = 0;
  for (Index& edge : new_edge) edge = edge == no_index ? no_index : edges++;

  Buffer<Index> new_vertex(globe.vertex_rows.size());
  Index vertices = 0;
  for (Index v = 0; v < new_vertex.size(); ++v) {
    const Index lowest = same.find(v);
    if (lowest == v) globe.vertex_rows[vertices] = globe.vertex_rows[v];
    new_vertex[v] = lowest == v ? vertices++ : new_vertex[lowest];
  }
  globe.vertex_rows.resize(vertices);

  const auto is_gone = [&](Index e) { return new_edge[e / 2] == no_index; };
  const auto renumbered = [&](Index e) { return 2 * new_edge[e / 2] + e % 2; };
  for (Index e = 0; e < rows.size(); ++e) {
    while (!is_gone(e) && is_gone(rows[e].next)) rows[e].next = rows[rows[e].next].next;
  }
  for (Index e = 0; e < rows.size(); ++e) {
    if (is_gone(e)) continue;
    rows[renumbered(e)] = {new_vertex[rows[e].origin], rows[e].face, renumbered(rows[e].next)};
  }
  rows.resize(2 * std::size_t{edges});
}

/// Gives each node that has an edge a face, and names faces in the rows instead of nodes.
void number_faces(Globe& globe, std::span<const IndexedPoint> nodes) {
  const std::span<HalfEdgeRow> rows = globe.half_edge_rows;
  Buffer<FaceRow>& faces = globe.face_rows;
  Buffer<Index> side(nodes.size(), no_index);
  for (Index e = 0; e < rows.size(); ++e) {
    side[rows[e].face] = e;
    rows[e].face = nodes[rows[e].face].index;
  }
  faces.resize(globe.images.size(), {0, Part::point, no_index});
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (side[node] != no_index)
      faces[nodes[node].index] = {nodes[node].index, Part::point, side[node]};
  }
  if (std::erase_if(faces, [](const FaceRow& face) { return face.half_edge == no_index; }) == 0)
    return;
  Buffer<Index> face_of_site(globe.images.size());
  for (Index face = 0; face < faces.size(); ++face) face_of_site[faces[face].site] = face;
  for_each_index(rows.size(), [&](std::size_t e) { rows[e].face = face_of_site[rows[e].face]; });
}

/// The lowest site at each of the first three distinct places, or of as many as there are.
std::vector<Index> first_distinct(std::span<const Point> images) {
  std::vector<Index> found;
  for (Index site = 0; site < images.size() && found.size() < 3; ++site) {
    if (std::ranges::none_of(found, [&](Index other) { return images[other] == images[site]; }))
      found.push_back(site);
  }
  return found;
}

}  // namespace

void build_tables(Globe& globe, Algorithm algorithm) {
  if (const std::vector<Index> few = first_distinct(globe.images); few.size() < 3) {
    for (Index face = 0; face < few.size(); ++face) {
      globe.face_rows.push_back({few[face], Part::point, few.size() == 2 ? face : no_index});
      if (few.size() == 2) globe.half_edge_rows.push_back({no_index, face, face});
    }
  } else {
    Buffer<IndexedPoint> nodes;
    topology::Triangulation triangulation = triangulate_images(globe.images, algorithm, nodes);
    close_up(triangulation, nodes,
             is_pole(nodes.back().at) ? to_index(nodes.size() - 1) : no_index);
    topology::Dual dual = dual_of(std::move(triangulation), Caps{globe, nodes.data()});
    globe.half_edge_rows = std::move(dual.half_edges);
    contract_edges(globe, dual.short_edges);
    number_faces(globe, nodes);
    NEARFAR_ASSERT(topology::is_linked(globe.half_edge_rows));
    NEARFAR_ASSERT(globe.vertex_rows.size() + globe.face_rows.size() ==
                   globe.half_edge_rows.size() / 2 + 2);
  }
  static_cast<SphereTables&>(globe) = {globe.vertex_rows, globe.half_edge_rows, globe.face_rows};
}

}  // namespace nearfar::spherical
