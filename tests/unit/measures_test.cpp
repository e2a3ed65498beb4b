#include <numbers>
#include <numeric>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

double slack_at(const Sites& sites, Point p = {}) {
  return 1e-12 * std::max(sites.magnitude(), magnitude(p)) + 0x1p-1068;
}

/// Calls `visit` on places all round `center`, from near to far.
template <class Visit>
void probe_round(Point center, double extent, const Visit& visit) {
  Random random(7);
  for (int i = 0; i < 200; ++i)
    visit(center + std::pow(10.0, -6 * random.real()) * extent * random.normal());
}

double extent_of(const Sites& sites) {
  return magnitude(default_window(sites).high - default_window(sites).low);
}

// The radius is convex in the centre, so a centre that no probe beats is the best.
TEST_P(EachKind, NoCircleIsSmallerThanTheSmallest) {
  for_each_input(GetParam(), {1, 2, 3, 5, 12}, [](const Sites& sites) {
    const Diagram diagram = farthest(sites);
    const Circle circle = smallest_circle(diagram);
    const double slack = slack_at(sites, circle.center);
    EXPECT_LE(std::abs(extreme_distance(diagram, circle.center) - circle.radius), slack);
    for (const std::size_t site : circle.sites)
      EXPECT_LE(std::abs(distance_to(sites, site, circle.center) - circle.radius), slack);
    probe_round(circle.center, extent_of(sites),
                [&](Point p) { EXPECT_GE(extreme_distance(diagram, p), circle.radius - slack); });
  });
}

TEST_P(EachKind, NoEmptyCircleIsLargerThanTheLargest) {
  for_each_input(GetParam(), {1, 2, 4, 11}, [](const Sites& sites) {
    const Diagram diagram = nearest(sites);
    const Box whole = default_window(sites);
    const Box box{whole.low + 0.3 * (whole.high - whole.low),
                  whole.low + 0.8 * (whole.high - whole.low)};
    const Circle circle = largest_empty_circle(diagram, {.box = box});
    const double slack = slack_at(sites, box.high) + slack_at(sites, box.low);
    const auto clamped = [&](Point p) {
      return Point{std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
    };
    EXPECT_LE(magnitude(clamped(circle.center) - circle.center), slack);
    EXPECT_LE(std::abs(extreme_distance(diagram, circle.center) - circle.radius), slack);
    const auto try_center = [&](Point p) {
      EXPECT_LE(extreme_distance(diagram, clamped(p)), circle.radius + slack);
    };
    probe_round(circle.center, extent_of(sites), try_center);
    for (const Point corner : cells(diagram, {.box = box}).corners) try_center(corner);
  });
}

void expect_circle(const Circle& circle, Point center, double radius,
                   const std::vector<std::uint32_t>& sites) {
  EXPECT_LT(length(circle.center - center), 1e-12) << circle.center;
  EXPECT_NEAR(circle.radius, radius, 1e-12);
  EXPECT_EQ(circle.sites, sites);
}

TEST(Circles, TheSmallestInKnownCases) {
  expect_circle(smallest_circle(farthest(Points{{0, 0}, {1, 0.1}, {4, 0}})), {2, 0}, 2, {0, 2});
  expect_circle(smallest_circle(farthest(Points{{0, 0}, {6, 0}, {0, 8}})), {3, 4}, 5, {0, 1, 2});
  expect_circle(smallest_circle(farthest(Segments{{{-5, 0}, {5, 0}}, {{1, 2}, {1, 9}}})), {1, 1}, 1,
                {0, 1});
  const Lines parallel{Line::at_degrees({0, 0}, 0), Line::at_degrees({9, 1}, 0),
                       Line::at_degrees({2, 4}, 0)};
  expect_circle(smallest_circle(farthest(parallel)), {1, 2}, 2, {0, 2});
}

TEST(Circles, TheLargestEmptyIsAtAVertexACrossingOrACorner) {
  const Diagram square = nearest(Points{{0, 0}, {2, 0}, {2, 2}, {0, 2}});
  expect_circle(largest_empty_circle(square), {1, 1}, std::numbers::sqrt2, {0, 1, 2, 3});
  expect_circle(largest_empty_circle(nearest(Points{{0, 0}, {1, 0}, {5, 0}})), {3, 0}, 2, {1, 2});
  expect_circle(largest_empty_circle(square, {.box = Box{{0, 0}, {5, 6}}}), {5, 6}, 5, {2});
  const Polygon holed{
      {{{0, 0}, {2, 0}, {2, 2}, {0, 2}}, {{0.2, 0.2}, {1.8, 0.2}, {1.8, 1.5}, {0.2, 1.5}}}};
  expect_circle(largest_empty_circle(square, {.polygons = {holed}}), {1, 1.5}, std::sqrt(1.25),
                {2, 3});
  expect_circle(largest_empty_circle(square, {Box{{0.5, 0}, {1.5, 1}}, {holed}}), {1, 0.2},
                std::sqrt(1.04), {0, 1});
  const Diagram arch = nearest(Segments{{{-9, 0}, {9, 0}}, {{0, 2}, {0, 2}}});
  expect_circle(largest_empty_circle(arch, {.box = Box{{0, 0}, {1, 2}}}), {1, 1.25}, 1.25, {0, 1});
}

long double gap_of(const Sites& sites, std::size_t a, std::size_t b) {
  const Segment s = sites.segment(a);
  const Segment t = sites.segment(b);
  if (exact_orientation(s.start, s.end, t.start) * exact_orientation(s.start, s.end, t.end) < 0 &&
      exact_orientation(t.start, t.end, s.start) * exact_orientation(t.start, t.end, s.end) < 0) {
    return 0;
  }
  return std::min({distance_to(sites, a, t.start), distance_to(sites, a, t.end),
                   distance_to(sites, b, s.start), distance_to(sites, b, s.end)});
}

TEST(Gaps, AreTheLargestOfAllPairs) {
  for (const SiteKind kind : {SiteKind::points, SiteKind::segments}) {
    for_each_input(kind, {2, 3, 4, 6, 9, 25}, [](const Sites& sites) {
      long double best = 0;
      for (std::size_t a = 0; a < sites.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) best = std::max(best, gap_of(sites, a, b));
      }
      const Gap gap = largest_gap(farthest(sites));
      EXPECT_LT(gap.sites[0], gap.sites[1]);
      EXPECT_LE(std::abs(gap.distance - best), slack_at(sites));
      EXPECT_LE(std::abs(gap_of(sites, gap.sites[0], gap.sites[1]) - best), slack_at(sites));
      EXPECT_LE(std::abs(length(gap.bridge.end - gap.bridge.start) - best), slack_at(sites));
    });
  }
}

TEST(Hulls, AreStrictlyConvexAndHoldEveryPoint) {
  for_each_input(SiteKind::points, {1, 2, 9, 150}, [](const Sites& sites) {
    const Points hull = convex_hull(sites);
    for (std::size_t i = 0; i < hull.size(); ++i) {
      const Point next = hull[(i + 1) % hull.size()];
      EXPECT_NE(std::ranges::count(sites.points(), next), 0);
      EXPECT_TRUE(hull.size() < 3 ||
                  exact_orientation(hull[i], next, hull[(i + 2) % hull.size()]) > 0);
      for (const Point p : sites.points()) ASSERT_GE(exact_orientation(hull[i], next, p), 0);
    }
  });
  EXPECT_EQ(convex_hull(Sites(Points{{1, 1}, {3, 3}, {0, 0}, {2, 2}})), (Points{{0, 0}, {3, 3}}));
}

TEST(Neighbors, AreTheNearestOfTheOthers) {
  for_each_input(SiteKind::points, {2, 5, 25}, [](const Sites& sites) {
    const std::vector<Neighbor> found = nearest_neighbors(nearest(sites));
    for (std::size_t site = 0; site < sites.size(); ++site) {
      Points others(sites.points().begin(), sites.points().end());
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(site));
      const std::size_t place = exact_owner(nearest(others), sites.points()[site]);
      EXPECT_EQ(found[site].site, place + (place >= site ? 1 : 0));
      EXPECT_LE(std::abs(found[site].distance -
                         distance_to(sites, found[site].site, sites.points()[site])),
                slack_at(sites));
    }
  });
  EXPECT_EQ(neighbors(nearest(Points{{0, 0}, {1, 0}, {1, 1}, {0, 1}}), 0),
            (std::vector<std::uint32_t>{1, 3}));
  EXPECT_EQ(neighbors(nearest(Segments{{{0, 0}, {1, 0}}, {{0, 1}, {1, 1}}}), 1),
            (std::vector<std::uint32_t>{0}));
}

long double length_by_prim(const Sites& sites) {
  std::vector<long double> reach(sites.size(), HUGE_VALL);
  std::vector<bool> joined(sites.size());
  long double total = reach[0] = 0;
  for (std::size_t round = 0; round < sites.size(); ++round) {
    const auto next = static_cast<std::size_t>(std::ranges::min_element(reach) - reach.begin());
    total += std::exchange(reach[next], HUGE_VALL);
    joined[next] = true;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      if (!joined[i]) reach[i] = std::min(reach[i], distance_to(sites, i, sites.points()[next]));
    }
  }
  return total;
}

TEST(SpanningTrees, JoinEveryPointAndAreAsShortAsPrims) {
  for_each_input(SiteKind::points, {1, 2, 8, 40}, [](const Sites& sites) {
    const SpanningTree tree = spanning_tree(nearest(sites));
    ASSERT_EQ(tree.edges.size(), sites.size() - 1);
    EXPECT_LE(std::abs(tree.length - length_by_prim(sites)), slack_at(sites));
    std::vector<std::size_t> group(sites.size());
    std::iota(group.begin(), group.end(), 0);
    for (const auto& [a, b] : tree.edges)
      std::ranges::replace(group, std::size_t{group[a]}, std::size_t{group[b]});
    EXPECT_THAT(group, ::testing::Each(group[0]));
  });
}

TEST(Measures, SayWhyTheyHaveNoAnswer) {
  const Lines lines{Line::at_degrees({}, 0), Line::at_degrees({}, 9)};
  EXPECT_THAT(refusal_of([] { smallest_circle(farthest(Points{})); }),
              HasSubstr("at least one site"));
  EXPECT_THAT(refusal_of([] { smallest_circle(nearest(Points{{0, 0}})); }),
              HasSubstr("farthest diagram"));
  EXPECT_THAT(refusal_of([&] { largest_empty_circle(nearest(lines)); }), HasSubstr("give a box"));
  EXPECT_THAT(refusal_of([&] { largest_gap(farthest(lines)); }),
              HasSubstr("these sites are lines"));
  EXPECT_THAT(refusal_of([] { nearest_neighbors(nearest(Points{{0, 0}})); }),
              HasSubstr("two sites"));
  EXPECT_THAT(refusal_of([] { spanning_tree(nearest(Segments{{{0, 0}, {1, 1}}})); }),
              HasSubstr("for points"));
}

}  // namespace
}  // namespace nearfar::testing
