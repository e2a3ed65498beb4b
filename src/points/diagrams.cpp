#include "points/diagrams.hpp"

#include <string>

#include "points/delaunay.hpp"
#include "points/hull.hpp"
#include "support/limits.hpp"
#include "topology/convex.hpp"
#include "topology/dual.hpp"

namespace nearfar::points {
namespace {

using topology::Draft;

void require_room_for(std::size_t count, const Options& options) {
  const auto n = static_cast<double>(count);
  require_room({"a diagram of " + std::to_string(count) + " points", 190 * n, 6 * n},
               options.max_memory);
}

/// `facing` is 1 for the nearest diagram, and -1 for the farthest, whose rays run the other way.
Draft dual_of(topology::Triangulation triangulation, std::span<const Node> nodes, double scale,
              double facing) {
  Draft draft;
  draft.half_edges = std::move(triangulation.mesh).take_rows();
  draft.faces.resize(draft.half_edges.empty() ? std::min<std::size_t>(nodes.size(), 1)
                                              : nodes.size());
  for_each_index(draft.faces.size(),
                 [&](std::size_t i) { draft.faces[i] = {nodes[i].site, Part::point, no_index}; });

  open_outer_region(draft, triangulation.outer);
  for (topology::Ray& ray : draft.rays) {
    const Point left = nodes[draft.half_edges[2 * ray.edge].face].at;
    const Point right = nodes[draft.half_edges[2 * ray.edge + 1].face].at;
    ray.direction = facing * left_normal(right - left) + Point{0, 0};  // no negative zero
    ray.through = midpoint(left, right);
  }
  number_vertices(
      draft, nodes.data(), [&](Index count) { draft.vertices.resize(count); },
      [&](Index vertex, const Node& a, const Node& b, const Node& c) {
        place_circumcenter(draft.vertices[vertex], a, b, c, scale);
      });
  if (triangulation.has_ties) {
    contract(draft, tied_edges(draft, scale, [&](Index a, Index b, Index c, Index d) {
               return in_circle(nodes[a].at, nodes[b].at, nodes[c].at, nodes[d].at) == 0;
             }));
  }
  return draft;
}

}  // namespace

Draft nearest(const Sites& sites, const Options& options) {
  require_room_for(sites.size(), options);
  Buffer<Node> nodes(sites.size());
  topology::Triangulation delaunay = options.algorithm == Algorithm::sweep
                                         ? delaunay_by_sweep(sites.points(), nodes)
                                         : delaunay_by_merging(sites.points(), nodes);
  Draft draft = dual_of(std::move(delaunay), nodes, sites.magnitude(), 1);
  draft.one_face_a_site = true;
  return draft;
}

Draft farthest(std::span<const Point> points, double scale, const Options& options) {
  const std::vector<Node> hull = hull_corners(points);
  require_room_for(hull.size(), options);
  const auto out_of_circle = [&](Index a, Index b, Index c, Index d) {
    return -in_circle(hull[a].at, hull[b].at, hull[c].at, hull[d].at);
  };
  return dual_of(topology::triangulate_convex(to_index(hull.size()), out_of_circle), hull, scale,
                 -1);
}

}  // namespace nearfar::points
