// Both diagrams of points are duals of triangulations.
//
// Nearest:  1. the Delaunay triangulation, by divide_and_conquer.hpp or by sweep.cpp;
//           2. its dual, with a vertex at the circumcentre of each triangle;
//           3. where more than three sites share a circle, the edges of no length are contracted.
//
// Farthest, after Jacometti's "The Modified Algorithm":
//           1. the corners of the convex hull, since no other point has a face;
//           2. their farthest-point triangulation, in which every circumcircle holds all the sites.
//              It is the same merge with the in-circle test reversed, his OutCircle. As he notes,
//              starting from the hull saves removing points in each merge;
//           3. the dual and the contraction, as above.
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
  double facing;  ///< 1 if nearest; -1 if farthest, where rays run the other way

  using Corner = const IndexedPoint&;
  [[nodiscard]] const IndexedPoint* nodes() const { return points; }
  void reserve(Index count) const { draft.vertices.resize(count); }
  void place(Index vertex, Corner a, Corner b, Corner c) const {
    sites::place_circumcenter(draft.vertices[vertex], a, b, c, scale);
  }
  void ray(Index edge, Corner left, Corner right) const {
    const Point direction = facing * left_normal(right.at - left.at) + Point{0, 0};  // no -0
    draft.rays.push_back({edge, direction, midpoint(left.at, right.at)});
  }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(draft.vertices[from], draft.vertices[to], scale);
  }
  static bool ties(Corner a, Corner b, Corner c, Corner d) {
    return exact::in_circle(a.at, b.at, c.at, d.at) == 0;
  }
};

Draft draft_of(topology::Triangulation triangulation, std::span<const IndexedPoint> points,
               double scale, double facing) {
  Draft draft;
  draft.faces.resize(triangulation.outer == no_index ? std::min<std::size_t>(points.size(), 1)
                                                     : points.size());
  for_each_index(draft.faces.size(),
                 [&](std::size_t i) { draft.faces[i] = {points[i].index, Part::point, no_index}; });
  auto [half_edges, short_edges] =
      dual_of(std::move(triangulation), Circles{draft, points.data(), scale, facing});
  draft.half_edges = std::move(half_edges);
  contract(draft, short_edges);
  return draft;
}

}  // namespace

Draft nearest(const Sites& sites, const Options& options) {
  require_room_for(sites.size(), options);
  Buffer<IndexedPoint> points(sites.size());
  topology::Triangulation delaunay = options.algorithm == Algorithm::sweep
                                         ? delaunay_by_sweep(sites.points(), points)
                                         : delaunay_by_merging(sites.points(), points);
  Draft draft = draft_of(std::move(delaunay), points, sites.magnitude(), 1);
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
