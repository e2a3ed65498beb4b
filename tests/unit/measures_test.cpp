#include <numbers>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

TEST_P(EachKind, NoCircleIsSmallerThanTheSmallest) {
  for_each_input(GetParam(), {1, 2, 3, 5, 12}, [](const Sites& sites) {
    const Diagram diagram = farthest(sites);
    EXPECT_EQ(fault_in_smallest(smallest_circle(diagram), diagram), "");
  });
}

TEST_P(EachKind, NoEmptyCircleIsLargerThanTheLargest) {
  for_each_input(GetParam(), {1, 2, 4, 11}, [](const Sites& sites) {
    const Diagram diagram = nearest(sites);
    const auto [low, high] = default_window(sites);
    const Region region{.box = Box{low + 0.3 * (high - low), low + 0.8 * (high - low)}};
    EXPECT_EQ(fault_in_largest_empty(largest_empty_circle(diagram, region), diagram, region), "");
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

// Rounding hides which way the narrow parabola round the point runs.
TEST(Circles, TheSmallestIsNotAtAnApexThatItsEdgeMisses) {
  const Point hub{3e-320, 0};
  const Segments segments{{hub, hub},
                          {{-1e-320, 5e-320}, hub},
                          {{7e-320, -5e-320}, {1.4001820403140927e-320, 2e-320}},
                          {hub, {-5.997956940512733e-321, 4.4999499023220735e-320}}};
  const Circle circle = smallest_circle(farthest(segments));
  EXPECT_LE(circle.radius, 1e-323);
  EXPECT_LE(magnitude(circle.center - hub), 1e-322);
}

TEST(Circles, AnEmptyOneMayBeCentredWhereAPolygonOnlyTouchesTheBox) {
  const Diagram diagram = nearest(Points{{0, 0}});
  const auto within_box = [&](const Ring& ring) {
    return largest_empty_circle(diagram, {Box{{0, 0}, {4, 3}}, {Polygon{{ring}}}});
  };
  expect_circle(within_box({{0, 0}, {1, 0}, {9, 0}, {1, 0}, {0, 1}}), {4, 0}, 4, {0});
  expect_circle(within_box({{0, 3}, {0, 5}, {-1, 5}}), {0, 3}, 3, {0});
  expect_circle(within_box({{3, 4}, {5, 2}, {5, 4}}), {4, 3}, 5, {0});
}

TEST(Gaps, AreTheLargestOfAllPairs) {
  for (const SiteKind kind : {SiteKind::points, SiteKind::segments}) {
    for_each_input(kind, {2, 3, 4, 6, 9, 25}, [](const Sites& sites) {
      EXPECT_EQ(fault_in(largest_gap(farthest(sites)), sites), "");
    });
  }
}

TEST(Hulls, AreStrictlyConvexAndHoldEveryPoint) {
  for_each_input(SiteKind::points, {1, 2, 9, 150}, [](const Sites& sites) {
    EXPECT_EQ(fault_in_hull(convex_hull(sites), sites), "");
  });
  EXPECT_EQ(convex_hull(Sites(Points{{1, 1}, {3, 3}, {0, 0}, {2, 2}})), (Points{{0, 0}, {3, 3}}));
}

TEST(Neighbors, AreTheNearestOfTheOthers) {
  for_each_input(SiteKind::points, {2, 5, 25}, [](const Sites& sites) {
    EXPECT_EQ(fault_in(nearest_neighbors(nearest(sites)), sites), "");
  });
  EXPECT_EQ(neighbors(nearest(Points{{0, 0}, {1, 0}, {1, 1}, {0, 1}}), 0),
            (std::vector<std::uint32_t>{1, 3}));
  EXPECT_EQ(neighbors(nearest(Segments{{{0, 0}, {1, 0}}, {{0, 1}, {1, 1}}}), 1),
            (std::vector<std::uint32_t>{0}));
}

TEST(SpanningTrees, JoinEveryPointAndAreAsShortAsAny) {
  for_each_input(SiteKind::points, {1, 2, 8, 25}, [](const Sites& sites) {
    EXPECT_EQ(fault_in(spanning_tree(nearest(sites)), sites), "");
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
