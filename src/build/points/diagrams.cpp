#include "build/points/diagrams.hpp"

#include <string>

#include "build/points/delaunay.hpp"
#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"
#include "planar/hull.hpp"
#include "sites/circumcenter.hpp"
#include "support/limits.hpp"
#include "topology/convex.hpp"
#include "topology/draft.hpp"
#include "topology/dual.hpp"

namespace nearfar::points {
namespace {

using topology::Draft;

void require_room_for(std::size_t count, const Options& options) {
  const auto n = static_cast<double>(count);
  require_room({"a diagram of " + std::to_string(count) + " points", 190 * n, 6 * n},
               options.max_memory);
}

/// The geometry for `topology::dual_of`.
struct Circles {
  Draft& draft;
  const IndexedPoint* points;
  double scale;
  double
      facing;  ///< 1 for the nearest diagram, and -1 for the farthest, whose rays run the other way

  using Node = const IndexedPoint&;
  [[nodiscard]] const IndexedPoint* nodes() const { return points; }
  void reserve(Index count) const { draft.vertices.resize(count); }
  void place(Index vertex, Node a, Node b, Node c) const {
    sites::place_circumcenter(draft.vertices[vertex], a, b, c, scale);
  }
  void ray(Index edge, Node left, Node right) const {
    const Point direction = facing * left_normal(right.at - left.at) + Point{0, 0};  // no -0
    draft.rays.push_back({edge, direction, midpoint(left.at, right.at)});
  }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(draft.vertices[from], draft.vertices[to], scale);
  }
  static bool ties(Node a, Node b, Node c, Node d) {
    return exact::in_circle(a.at, b.at, c.at, d.at) == 0;
  }
};

Draft draft_of(topology::Triangulation triangulation, std::span<const IndexedPoint> nodes,
               double scale, double facing) {
  Draft draft;
  draft.faces.resize(triangulation.outer == no_index ? std::min<std::size_t>(nodes.size(), 1)
                                                     : nodes.size());
  for_each_index(draft.faces.size(),
                 [&](std::size_t i) { draft.faces[i] = {nodes[i].index, Part::point, no_index}; });
  auto [half_edges, short_edges] =
      dual_of(std::move(triangulation), Circles{draft, nodes.data(), scale, facing});
  draft.half_edges = std::move(half_edges);
  contract(draft, short_edges);
  return draft;
}

}  // namespace

Draft nearest(const Sites& sites, const Options& options) {
  require_room_for(sites.size(), options);
  Buffer<IndexedPoint> nodes(sites.size());
  topology::Triangulation delaunay = options.algorithm == Algorithm::sweep
                                         ? delaunay_by_sweep(sites.points(), nodes)
                                         : delaunay_by_merging(sites.points(), nodes);
  Draft draft = draft_of(std::move(delaunay), nodes, sites.magnitude(), 1);
  draft.one_face_a_site = true;
  return draft;
}

Draft farthest(std::span<const Point> points, double scale, const Options& options) {
  const std::vector<IndexedPoint> hull = planar::hull_corners(points);
  require_room_for(hull.size(), options);
  const auto out_of_circle = [&](Index a, Index b, Index c, Index d) {
    return -exact::in_circle(hull[a].at, hull[b].at, hull[c].at, hull[d].at);
  };
  return draft_of(topology::triangulate_convex(to_index(hull.size()), out_of_circle), hull, scale,
                  -1);
}

}  // namespace nearfar::points
