#include "build/lines/weighted/roof.hpp"

#include "topology/sorted_envelope.hpp"

namespace nearfar::lines {

/// For `topology::dual_of`.
struct Roof::Geometry {
  const SortedPlanes& nodes;
  Roof& roof;

  void reserve(Index count) const { roof.vertices_.resize(count); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const Index a = nodes.planes[triangle.nodes[0]];
    const Index b = nodes.planes[triangle.nodes[1]];
    const Index c = nodes.planes[triangle.nodes[2]];
    roof.vertices_[vertex] = {{a, b, c}, nodes.all.height_of_meeting(a, b, c) < 0};
  }
  [[nodiscard]] const void* data_of(Index node) const { return &nodes.planes[node]; }
  static Index face_of(Index node) { return node; }
};

Roof::Roof(const SortedPlanes& nodes) {
  topology::Triangulation triangulation = topology::triangulate_sorted(nodes.size(), nodes);
  dual_ = untied_dual_of(std::move(triangulation), Geometry{nodes, *this});
  const std::span<const HalfEdgeRow> rows = dual_.half_edges;
  starts_inside_.resize(rows.size());
  for (Index e = 0; e < rows.size(); ++e) {
    const HalfEdgeRow& back = rows[twin(e)];
    const Index left = nodes.planes[rows[e].face];
    const Index right = nodes.planes[back.face];
    if (rows[e].origin != no_index) {
      starts_inside_[e] = is_inside(rows[e].origin);
    } else if (const int climb = nodes.all.climb(left, right); climb != 0) {
      starts_inside_[e] = climb > 0;
    } else {
      starts_inside_[e] = back.origin != no_index ? is_inside(back.origin)
                                                  : nodes.all.height_of_level_edge(left, right) < 0;
    }
  }
}

}  // namespace nearfar::lines
