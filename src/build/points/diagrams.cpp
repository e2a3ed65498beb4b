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

/// What the two geometries for `topology::dual_of` share.
struct Circles {
  Buffer<Point>& vertices;
  const IndexedPoint* points;
  double scale;

  void reserve(Index count) const { vertices.resize(count); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    sites::place_circumcenter(vertices[vertex], points[a], points[b], points[c], scale);
  }
  [[nodiscard]] const void* data_of(Index node) const { return &points[node]; }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(vertices[from], vertices[to], scale);
  }
};

/// Here the faces are the nodes.
struct FarthestCircles : Circles {
  static Index face_of(Index node) { return node; }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return exact::in_circle(points[a].at, points[b].at, points[c].at, points[d].at) == 0;
  }
};

/// Here the faces are the sites, so that the half-edges need no further pass.
struct NearestCircles : Circles {
  const Point* sites;

  [[nodiscard]] Index face_of(Index node) const { return points[node].index; }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return exact::is_upright_rectangle(sites[a], sites[b], sites[c], sites[d]) ||
           exact::in_circle(sites[a], sites[b], sites[c], sites[d]) == 0;
  }
};

Draft one_face(Index site) {
  Draft draft;
  draft.faces.push_back({site, Part::point, no_index});
  return draft;
}

}  // namespace

void finish_by_sites(Draft& draft, topology::Dual dual, Buffer<IndexedPoint> points) {
  draft.faces_are_sites = draft.has_first_half_edges = draft.has_implied_rays = true;
  draft.half_edges = std::move(dual.half_edges);
  draft.faces.resize(points.size());
  for_each_index(points.size(), [&](std::size_t i) {
    __builtin_prefetch(&draft.faces[points[std::min(i + 16, points.size() - 1)].index], 1);
    draft.faces[points[i].index] = {points[i].index, Part::point, dual.first_half_edges[i]};
  });
  release(points);
  release(dual.first_half_edges);
  contract(draft, dual.short_edges);
}

Draft nearest(const Sites& sites, const Options& options) {
  require_room_for(sites.size(), options);
  Buffer<IndexedPoint> points(sites.size());
  topology::Triangulation delaunay = options.algorithm == Algorithm::sweep
                                         ? delaunay_by_sweep(sites.points(), points)
                                         : delaunay_by_merging(sites.points(), points);
  if (delaunay.outer == no_index) return one_face(points[0].index);

  Draft draft;
  topology::Dual dual = dual_of(
      std::move(delaunay),
      NearestCircles{{draft.vertices, points.data(), sites.magnitude()}, sites.points().data()});
  finish_by_sites(draft, std::move(dual), std::move(points));
  return draft;
}

Draft farthest(std::span<const Point> points, double scale, const Options& options) {
  const std::vector<IndexedPoint> hull = planar::hull_corners(points);
  if (hull.size() == 1) return one_face(hull[0].index);
  require_room_for(hull.size(), options);
  const auto out_of_circle = [&](Index a, Index b, Index c, Index d) {
    return -exact::in_circle(hull[a].at, hull[b].at, hull[c].at, hull[d].at);
  };
  Draft draft;
  draft.has_implied_rays = true;
  topology::Dual dual = dual_of(topology::triangulate_convex(to_index(hull.size()), out_of_circle),
                                FarthestCircles{{draft.vertices, hull.data(), scale}});
  draft.half_edges = std::move(dual.half_edges);
  draft.faces.reserve(hull.size());
  for (const IndexedPoint& corner : hull)
    draft.faces.push_back({corner.index, Part::point, no_index});
  contract(draft, dual.short_edges);
  return draft;
}

}  // namespace nearfar::points
