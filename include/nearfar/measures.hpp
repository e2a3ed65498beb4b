// The questions that diagrams are built for. Each function throws Error, saying why, where the
// diagram is of the wrong kind or the question has no answer. `with_control` limits their threads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

struct Circle {
  Point center{};
  double radius = 0;
  std::vector<std::uint32_t> sites;  ///< those that fix it, in rising order
};

/// The smallest disk that touches every site, from the farthest diagram, in linear time.
/// Where many centres would do, it takes one end of their stretch. For lines that are all parallel
/// it takes the midpoint of the outer two's `point()`.
Circle smallest_circle(const Diagram& farthest);

/// Where a centre may lie: in `box` and in one of `polygons`, whichever are given, with their
/// borders. With neither, it is the convex hull of the sites, which lines do not have.
struct Region {
  std::optional<Box> box = std::nullopt;
  std::vector<Polygon> polygons = {};
  /// The sites' own polygons are obstacles all through, and not just along their outlines. It is an
  /// Error where they cover the whole region.
  bool filled = false;
  FillRule fill_rule = FillRule::even_odd;
};

/// The largest circle centred in the region with no site inside it, from the nearest diagram.
Circle largest_empty_circle(const Diagram& nearest, const Region& region = {});

/// The smallest disk that holds every point and segment whole.
Circle enclosing_circle(const Sites& sites);

struct Annulus {
  Point center{};
  double inner = 0;  ///< the two radii
  double outer = 0;
};

/// The thinnest ring that holds the points. It is an Error where they are under three distinct
/// ones, or a straight strip is thinner than every ring. It takes O((n + k) log n) time, where the
/// nearest and the farthest diagram cross k times.
Annulus roundness(const Sites& points);

struct Gap {
  double distance = 0;
  std::array<std::uint32_t, 2> sites{};  ///< the lower first
  Segment bridge{};                      ///< a shortest way from the one to the other
};

/// The two sites farthest from each other, from the farthest diagram of points or segments.
Gap largest_gap(const Diagram& farthest);

/// The corners of the convex hull of points or segments, counter-clockwise from the least by x and
/// then y. Points along a side are left out.
std::vector<Point> convex_hull(const Sites& sites);

struct Neighbor {
  std::uint32_t site;
  double distance;
};

/// For each site of the nearest diagram of points, the nearest other one: the lowest where several
/// tie, and so a repeat of it if it has any.
std::vector<Neighbor> nearest_neighbors(const Diagram& nearest);

struct SpanningTree {
  std::vector<std::array<std::uint32_t, 2>> edges;  ///< from short to long, the lower site first
  double length = 0;
};

/// A Euclidean minimum spanning tree, from the nearest diagram of points. Repeats are joined too.
SpanningTree spanning_tree(const Diagram& nearest);

/// The other sites whose faces share an edge with this one's, in rising order, in any diagram.
std::vector<std::uint32_t> neighbors(const Diagram& diagram, std::size_t site);

}  // namespace nearfar
