#include <numbers>

#include "helpers.hpp"
#include "planar/arcs.hpp"

namespace nearfar::testing {
namespace {

using std::numbers::pi;

Polygon block(double x0, double y0, double x1, double y1) {
  return {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}}};
}

Sites sites_with(const std::vector<Geometry>& records) {
  Sites sites;
  for (const Geometry& record : records) sites.add(record);
  return sites;
}

/// With true arcs.
double area_within(const Offset& offset) {
  double area = 0;
  for (const Contour& contour : offset.contours) {
    for (const auto& [start, end, sweep, center] : contour.pieces)
      area += cross(start, end) + offset.distance * offset.distance * (sweep - std::sin(sweep));
  }
  return area / 2;
}

TEST(Arcs, AgreeWithTheSystemsTrigonometry) {
  for (int step = -314; step <= 314; ++step) {
    const Point direction{std::cos(step / 100.0), std::sin(step / 100.0)};
    EXPECT_NEAR(planar::angle_between({1, 0}, direction), step / 100.0, 1e-15);
    EXPECT_LT(length(planar::turned(direction, -step / 50.0) - Point{direction.x, -direction.y}),
              1e-15);
  }
}

TEST(Offsets, OfARectangleHaveTrueArcsAndExactSides) {
  const Offset grown = offset(block(0, 0, 10, 2), 0.3);
  EXPECT_EQ(grown.contours.at(0).pieces.size(), 8U);
  EXPECT_NEAR(area_within(grown), 20 + 24 * 0.3 + pi * 0.09, 1e-13);
  EXPECT_THAT(offset(block(0, 0, 10, 2), -0.3).polygons.at(0).rings.at(0),
              ::testing::IsSupersetOf(Points{{0.3, 0.3}, {9.7, 0.3}, {9.7, 1.7}, {0.3, 1.7}}));
  EXPECT_TRUE(offset(block(0, 0, 10, 2), -1).contours.empty());
}

TEST(Offsets, OfPointsAreCirclesThatJoinWhereTheyTouch) {
  EXPECT_NEAR(area_within(offset(Point{3, 4}, 2)), 4 * pi, 1e-13);
  const Sites pair(Points{{0, 0}, {6, 8}});
  const auto found = offsets(pair, {.distances = {std::nextafter(5.0, 0), 5, 5.5}, .merge = true});
  EXPECT_EQ(found[0].contours.size(), 2U);
  EXPECT_EQ(found[1].contours.size(), 1U);
  EXPECT_NEAR(area_within(found[1]), 50 * pi, 1e-6);
  EXPECT_EQ(found[2].polygons.size(), 1U);
  EXPECT_FALSE(found[0].record);
}

// The corridor runs along (3, 4), so its half width of 2.5 is no coordinate.
TEST(Offsets, CloseACorridorAtExactlyItsHalfWidth) {
  Ring rooms{{0, -2}, {4, -2}, {4, 0}, {8, 0}, {8, -2}, {12, -2},
             {12, 3}, {8, 3},  {8, 1}, {4, 1}, {4, 3},  {0, 3}};
  for (Point& p : rooms) p = p.x * Point{3, 4} + p.y * Point{-4, 3};
  EXPECT_EQ(offset(Polygon{{rooms}}, -2.5).contours.size(), 2U);
  EXPECT_EQ(offset(Polygon{{rooms}}, -2.5).polygons.size(), 2U);
  EXPECT_EQ(offset(Polygon{{rooms}}, std::nextafter(-2.5, 0)).contours.size(), 1U);
}

TEST(Offsets, BelowTheSpacingOfTheDoublesKeepThePolygon) {
  Polygon frame = block(100, 100, 110, 110);
  frame.rings.push_back(block(102, 102, 108, 108).rings[0]);
  for (const double distance : {1e-17, -1e-17, 5e-324, 0.0}) {
    const Offset found = offset(frame, distance);
    EXPECT_EQ(found.polygons.at(0).rings.size(), 2U);
    EXPECT_EQ(area_within(found), 64);
  }
}

TEST(Offsets, TakeAVertexBeyondTheDoubles) {
  const Sites sites = sites_with({Polyline{{{0, 0}, {1e6, 5e-324}, {2e6, 0}}}, Point{3e6, 5e-324}});
  const OffsetOptions options{.distances = {1e5}, .merge = true};
  EXPECT_EQ(fault_in(offsets(sites, options)[0], sites, options), "");
}

TEST(Offsets, FollowAParabolaWhoseGapIsSubnormal) {
  const Sites sites =
      sites_with({Polygon{{{{2e-320, -1e-320}, {1e-307, 0}, {0, 3e-320}}}}, Point{0, 0}});
  const OffsetOptions options{.distances = {5e-308}, .merge = true};
  EXPECT_EQ(fault_in(offsets(sites, options)[0], sites, options), "");
}

TEST(Offsets, MergeToTheExactUnion) {
  const OffsetOptions options{.distances = {-0.5}, .merge = true};
  const auto shrunk = [&](double wall) {
    return offsets(sites_with({block(0, 0, 2, 2), block(wall, 0, 4, 2), Point{1, 1}}), options)[0];
  };
  EXPECT_EQ(area_within(shrunk(2)), 3);
  EXPECT_EQ(area_within(shrunk(1)), 3);
  EXPECT_EQ(shrunk(std::nextafter(2.0, 3)).polygons.size(), 2U);  // the crack counts
}

TEST(Offsets, RunUntilNothingIsLeft) {
  const Sites sites = sites_with({block(0, 0, 9, 4), Point{1, 1}, block(0, 0, 2.5, 2.5)});
  std::vector<std::pair<std::size_t, double>> found;
  for (const Offset& each : offsets(sites, {.every = 1}))
    found.emplace_back(*each.record, each.distance);
  EXPECT_THAT(found, ::testing::ElementsAre(std::pair(0U, -1), std::pair(2U, -1)));
}

TEST(Offsets, OfManyDistancesAreThoseOfEachAlone) {
  const Sites sites = sites_with({Polygon{{make_points("uniform", 30, 1)}}});
  const double size = sites.magnitude();
  const OffsetOptions options{
      .distances = {size / 9, -size / 99, size / 200, -size / 300, size / 9}};
  for (const Offset& found : offsets(sites, options)) {
    EXPECT_EQ(found.contours, offsets(sites, {.distances = {found.distance}})[0].contours);
    EXPECT_EQ(fault_in(found, sites, options), "");
  }
}

TEST(Offsets, RefuseWhatCannotBeDone) {
  const Sites sites = sites_with({block(0, 0, 9, 4)});
  const auto refusal = [&](const OffsetOptions& options) {
    return refusal_of([&] { offsets(sites, options); });
  };
  EXPECT_THAT(refusal({}), HasSubstr("either"));
  EXPECT_THAT(refusal({.distances = {NAN}}), HasSubstr("must be a number"));
  EXPECT_THAT(refusal({.every = 1e-12}), HasSubstr("longer step"));
  EXPECT_THAT(refusal({.every = 5e-324}), HasSubstr("longer step"));
  EXPECT_THAT(refusal({.every = 1e-4, .max_memory = 1 << 20}), HasSubstr("the limit is 1.0 MiB"));
  EXPECT_EQ(offsets(sites, {.every = 0x1p-8, .max_memory = 1 << 20}).size(), 511U);
  EXPECT_THAT(refusal({.distances = {1}, .tolerance = 1e-12, .max_memory = 1 << 20}),
              HasSubstr("coarser"));
  EXPECT_THAT(refusal_of([] { offset(Line::through({0, 0}, {1, 1}), 1); }), HasSubstr("infinite"));
}

TEST(OffsetValidator, RefusesAnotherDistanceAndALostHole) {
  const Sites sites = sites_with({Polyline{{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}}}});
  Offset found = offsets(sites, {.distances = {1}})[0];
  found.distance = 1.01;
  EXPECT_THAT(fault_in(found, sites, {}), HasSubstr("off the true offset"));
  found.distance = 1;
  found.polygons[0].rings.pop_back();
  EXPECT_THAT(fault_in(found, sites, {}), HasSubstr("wrongly"));
}

TEST(CellsWithin, AreCutAtTheDistanceFromTheirOwnRecords) {
  const auto areas = [](const Sites& sites, CellOptions options) {
    options.tolerance = 1e-7;
    options.within = 1;
    return cell_areas(cells(nearest(sites), options)).areas;
  };
  const auto are = [](const std::vector<double>& values) {
    return ::testing::Pointwise(::testing::DoubleNear(1e-5), values);
  };
  const double cut = 2 * pi / 3 + std::sqrt(3) / 4;
  EXPECT_THAT(areas(Sites(Points{{0, 0}, {1, 0}, {5, 0}}), {}), are({cut, cut, pi}));
  const Sites plot = sites_with({block(0, 0, 4, 4)});
  EXPECT_THAT(areas(plot, {}), are({28 + pi}));
  EXPECT_THAT(areas(plot, {.filled = true}), are({32 + pi}));
  EXPECT_THAT(areas(plot, {.clip = {block(2, 2, 9, 9)}, .filled = true}), are({8 + pi / 4}));
  EXPECT_THAT(areas(plot, {.clip = {block(7, 7, 9, 9)}}), are({0}));
  EXPECT_THAT(areas(sites_with({Line::through({0, 0}, {1, 0})}), {.box = Box{{0, -5}, {7, 5}}}),
              are({14}));
  EXPECT_THAT(cell_neighbors(nearest(Points{{0, 0}, {1, 0}, {5, 0}}), {.within = 1}),
              ::testing::ElementsAre(std::vector{1U}, std::vector{0U}, std::vector<unsigned>()));
  EXPECT_THAT(refusal_of([&] { cells(farthest(plot), {.within = 1}); }), HasSubstr("nearest"));
}

}  // namespace
}  // namespace nearfar::testing
