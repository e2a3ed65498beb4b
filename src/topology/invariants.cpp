#include "topology/invariants.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace nearfar::topology {
namespace {

/// One member of each cycle of `next`, which is a permutation of the numbers below `count`.
template <class Next>
std::vector<Index> cycles_of(std::size_t count, const Next& next) {
  std::vector<Index> firsts;
  std::vector<std::uint8_t> seen(count);
  for (Index first = 0; first < count; ++first) {
    if (seen[first] != 0) continue;
    firsts.push_back(first);
    for (Index e = first; seen[e] == 0; e = next(e)) seen[e] = 1;
  }
  return firsts;
}

/// Whether the half-edges have different keys, all below `limit`.
template <class Key>
bool have_distinct(std::span<const Index> half_edges, std::size_t limit, const Key& key) {
  std::vector<std::uint8_t> seen(limit);
  return std::ranges::all_of(half_edges,
                             [&](Index e) { return key(e) < limit && seen[key(e)]++ == 0; });
}

}  // namespace

bool is_linked(std::span<const HalfEdgeRow> rows) {
  if (rows.size() % 2 != 0) return false;
  std::vector<std::uint8_t> reached(rows.size());
  for (Index e = 0; e < rows.size(); ++e) {
    const Index next = rows[e].next;
    if (next >= rows.size() || reached[next]++ != 0 || rows[next].face != rows[e].face ||
        rows[next].origin != rows[twin(e)].origin) {
      return false;
    }
  }
  return true;
}

bool is_subdivision(const Draft& draft) {
  const std::span<const HalfEdgeRow> rows = draft.half_edges;
  if (rows.empty()) return draft.vertices.empty() && draft.faces.size() <= 1;
  if (!is_linked(rows)) return false;

  std::vector<std::uint8_t> has_ray(draft.edge_count(), draft.has_implied_rays ? 1 : 0);
  for (const Ray& ray : draft.rays) {
    if (ray.edge >= has_ray.size()) return false;
    has_ray[ray.edge] = 1;
  }
  for (Index e = 0; e < rows.size(); ++e) {
    if (rows[e].face == rows[twin(e)].face) return false;
    if (rows[e].origin == no_index && has_ray[e / 2] == 0) return false;
  }

  const auto faces = cycles_of(rows.size(), [&](Index e) { return rows[e].next; });
  auto vertices = cycles_of(rows.size(), [&](Index e) { return draft.next_at_vertex(e); });
  const std::size_t at_infinity =
      std::erase_if(vertices, [&](Index e) { return rows[e].origin == no_index; });
  return at_infinity == 1 && vertices.size() == draft.vertices.size() &&
         have_distinct(vertices, vertices.size(), [&](Index e) { return rows[e].origin; }) &&
         have_distinct(faces, draft.faces.size(), [&](Index e) { return rows[e].face; }) &&
         (vertices.size() + 1) + faces.size() == std::size_t{draft.edge_count()} + 2;
}

bool is_in_order(const Draft& draft) {
  const std::span<const HalfEdgeRow> rows = draft.half_edges;
  for (Index face = 0; face < draft.faces.size(); ++face) {
    const Index first = draft.faces[face].half_edge;
    if (first >= rows.size() || rows[first].face != face) return false;
  }
  const auto face_starts_well = [&](const HalfEdgeRow& row) {
    return row.origin != no_index || rows[draft.faces[row.face].half_edge].origin == no_index;
  };
  return std::ranges::all_of(rows, face_starts_well) &&
         std::ranges::is_sorted(draft.faces, {}, &FaceRow::site) &&
         std::ranges::is_sorted(draft.rays, {}, &Ray::edge) &&
         std::ranges::is_sorted(draft.arcs, {}, &Arc::edge);
}

bool is_triangulation(const Triangulation& triangulation) {
  const Mesh& mesh = triangulation.mesh;
  const Index count = mesh.half_edge_count();
  if (count == 0) return triangulation.outer == no_index;
  Index last_node = 0;
  for (Index e = 0; e < count; ++e) {
    const Index next = mesh.onext(e);
    if (next >= count || mesh.oprev(next) != e || mesh.node(next) != mesh.node(e)) return false;
    if (mesh.node(e) == no_index || mesh.node(e) == mesh.far_node(e)) return false;
    last_node = std::max(last_node, mesh.node(e));
  }
  std::vector<std::uint8_t> is_outer(count);
  for (Index e = triangulation.outer; e != no_index && is_outer[e] == 0; e = mesh.along_right(e)) {
    is_outer[e] = 1;
  }
  const auto nodes = cycles_of(count, [&](Index e) { return mesh.onext(e); });
  const auto regions = cycles_of(count, [&](Index e) { return mesh.along_right(e); });
  return have_distinct(nodes, std::size_t{last_node} + 1, [&](Index e) { return mesh.node(e); }) &&
         std::ranges::all_of(
             regions, [&](Index e) { return is_outer[e] != 0 || mesh.has_triangle_on_right(e); }) &&
         nodes.size() + regions.size() == count / 2 + 2;
}

}  // namespace nearfar::topology
