// What is derived from a diagram.
#include <algorithm>
#include <functional>
#include <nearfar/cells.hpp>
#include <nearfar/locate.hpp>
#include <nearfar/measures.hpp>
#include <nearfar/nearfar.hpp>
#include <nearfar/skeleton.hpp>
#include <nearfar/triangles.hpp>

#include "check.hpp"

namespace release {
namespace {

using namespace nearfar;
using Indices = std::vector<std::uint32_t>;
using Pair = std::array<std::uint32_t, 2>;

double area(const std::vector<Polygon>& polygons) {
  double twice = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      for (std::size_t i = 1; i < ring.size(); ++i)
        twice += ring[i - 1].x * ring[i].y - ring[i].x * ring[i - 1].y;
    }
  }
  return twice / 2;
}

void use_cells() {
  const Diagram diagram = nearest(three_points());
  const Box box{{0, 0}, {4, 2}};
  const Cells found = cells(diagram, {.box = box});
  CHECK(found.size() == 3 && found.window == box);
  CHECK(close(area(found[0]), 2) && close(area(found[1]), 3.75) && close(area(found[2]), 2.25));

  const auto& [window, corners, rings, polygons, starts] = found;
  CHECK(starts == std::vector<std::size_t>{0, 1, 2, 3} && polygons == starts);
  CHECK(rings.back() == corners.size() && corners[0] == corners[rings[1] - 1]);
  const Cells copy{window, corners, rings, polygons, starts};
  CHECK(copy.corners == corners && copy.ring_starts == rings && copy[2] == found[2]);
  CHECK(copy.polygon_starts == polygons && copy.cell_starts == starts && Cells().size() == 0);

  const Cells clipped = cells(diagram, {.clip = {rectangle(0, 0, 3, 0.5)}, .threads = 1});
  CHECK(close(area(clipped[0]), 1) && close(area(clipped[1]), 0.5) && clipped[2].empty());

  // The point owns what lies above the parabola y = (x^2 + 1) / 2.
  Sites sites;
  sites.add(Polyline{{{-4, 0}, {4, 0}, {9, 0}}});
  sites.add(Point{0, 1});
  const CellOptions fine{Box{{-1, 0}, {1, 1}}, {}, 1e-7, false, 1, 1 << 30};
  CHECK(std::abs(area(cells(nearest(sites), fine)[1]) - 2.0 / 3) < 1e-6);
  CHECK(cells(nearest(sites)).size() == 2);
  CHECK(cells(nearest(sites), {.tolerance = 1, .by_site = true, .max_memory = 0}).size() == 3);
  CHECK(throws<InvalidOption>([&] { return cells(diagram, {.box = Box{}}); }));

  for (const Box round : {default_window(diagram), default_window(diagram.sites())})
    CHECK(round.low.x < 0 && round.low.y < 0 && round.high.x > 4 && round.high.y > 2);
  const Diagram pair = nearest(std::vector<Point>{{0, 0}, {4, 0}});
  const Edge upward = *pair.faces()[0].boundary().begin();
  const std::vector<Polyline> traced = trace(pair, upward, box);
  CHECK(traced.size() == 1 && close(traced[0].points.front(), {2, 0}));
  CHECK(close(trace(pair, upward, box, 0.1)[0].points.back(), {2, 2}));
}

void use_locators() {
  const Diagram diagram = nearest(three_points());
  const Locator locator(diagram);
  const auto [site, distance] = locator.locate({7, 4});
  CHECK(site == 1 && close(distance, 5) && locator.locate(Point{2, 0}).site == 0);
  const std::vector<Point> queries{{0, 6}, {-1, 0}};
  const std::vector<Location> found = Locator(farthest(three_points()), 1).locate(queries, 1);
  CHECK(found[1].site == 1 && close(found[1].distance, 5) && locator.locate(queries)[0].site == 2);
  CHECK(throws<Error>([&] { return locator.locate(Point{NAN, 0}); }));
  CHECK(throws<Error>([] { return Locator(Diagram()); }));

  const SpanLocator spans(diagram.sites());
  const auto [one, other, far] = spans.locate({0, 6});
  CHECK(one == 0 && other == 1 && close(far, 6) && spans.locate(queries).size() == 2);
  const Span span = SpanLocator(diagram.sites(), {.threads = 1}).locate(queries, 1)[0];
  CHECK(span.site == 0 && span.other == 1 && close(span.distance, 6));
  CHECK(Location{1, 2}.distance == 2 && Span{1, 2, 3}.other == 2);
}

// A function of one argument is passed by its name, so it can gain no overload or parameter.
void use_measures() {
  const std::vector<Point> points{{0, 0}, {6, 0}, {3, 9}, {3, 1}};
  const Diagram inner = nearest(points);
  const Diagram outer = farthest(points);

  const auto [center, radius, sites] = std::invoke(smallest_circle, outer);
  CHECK(close(center, {3, 4}) && close(radius, 5) && sites == Indices{0, 1, 2});
  CHECK(Circle{center, radius, sites}.sites == sites && Circle().radius == 0);

  const Diagram three = nearest(three_points());
  CHECK(close(largest_empty_circle(three).center, {2, 1}));
  const Box box{{0, 0}, {2, 0.5}};
  CHECK(close(largest_empty_circle(three, {.box = box}).center, {2, 0.5}));
  CHECK(close(largest_empty_circle(three, {.polygons = {rectangle(5, 0, 7, 4)}}).radius, 5));
  CHECK(close(largest_empty_circle(three, Region{box, {rectangle(0, 0, 1, 1)}}).center, {1, 0.5}));

  const auto [distance, ends, bridge] = std::invoke(largest_gap, farthest(three_points()));
  CHECK(close(distance, std::sqrt(20)) && ends == Pair{1, 2} && close(bridge.start, {4, 0}));
  const Gap gap{distance, ends, bridge};
  CHECK(gap.distance == distance && gap.sites == ends && close(gap.bridge.end, {0, 2}));

  CHECK(std::invoke(convex_hull, inner.sites()) == std::vector<Point>{{0, 0}, {6, 0}, {3, 9}});
  const auto [neighbor, apart] = std::invoke(nearest_neighbors, inner)[2];
  CHECK(neighbor == 3 && close(apart, 8) && Neighbor{.site = 1, .distance = 2}.site == 1);
  const auto [edges, length] = std::invoke(spanning_tree, three);
  CHECK(edges == std::vector<Pair>{{0, 2}, {0, 1}} && close(length, 6));
  CHECK(SpanningTree{.edges = edges, .length = length}.edges == edges);
  CHECK(neighbors(inner, 3) == Indices{0, 1, 2} && neighbors(outer, 3).empty());

  std::vector<Triangle> triangles = std::invoke(triangulate, outer);
  CHECK(triangles.size() == 1 && triangulate(inner).size() == 3);
  std::ranges::rotate(triangles[0], std::ranges::min_element(triangles[0]));
  CHECK(triangles[0] == std::array<std::uint32_t, 3>{0, 1, 2});
}

/// The length of a skeleton of the rectangle from (0, 0) to (10, 2), whose radii it checks.
double checked_length(const Skeleton& axis) {
  double length = 0;
  for (const auto& [points, radii] : axis.branches) {
    CHECK(points.size() == radii.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto [x, y] = points[i];
      CHECK(close(radii[i], std::min({x, y, 10 - x, 2 - y})));
      if (i > 0) length += std::hypot(x - points[i - 1].x, y - points[i - 1].y);
    }
  }
  return length;
}

void use_skeletons() {
  const Polygon strip = rectangle(0, 0, 10, 2);
  CHECK(close(checked_length(skeleton(strip)), 8 + 4 * std::sqrt(2)));
  CHECK(close(checked_length(skeleton(strip, {1, 0.01, 1, 1 << 30})), 8));

  Sites sites;
  sites.add(Point{20, 20});
  CHECK(throws<Error>([&] { return skeletons(sites); }));
  sites.add(strip);
  const std::vector<Skeleton> all =
      skeletons(sites, {.prune = 1, .tolerance = 0.01, .threads = 1, .max_memory = 0});
  const auto& [record, branches] = all.at(0);
  const Branch branch{.points = branches.at(0).points, .radii = branches.at(0).radii};
  CHECK(all.size() == 1 && record == 1 && branches.size() == 1);
  CHECK(close(checked_length({.record = record, .branches = {branch}}), 8));
}

}  // namespace

void use_results() {
  use_cells();
  use_locators();
  use_measures();
  use_skeletons();
}

}  // namespace release
