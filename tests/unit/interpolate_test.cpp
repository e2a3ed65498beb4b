// Natural neighbours, against the areas that a new cell really takes.
#include "exact/orientation.hpp"
#include "helpers.hpp"
#include "planar/box.hpp"

namespace nearfar::testing {
namespace {

using Values = std::vector<double>;

/// From two diagrams, for a place whose cell lies in the box.
double by_stolen_areas(Points points, const Values& values, Point place, Box box) {
  const Values before = cell_areas(cells(nearest(points), {.box = box})).areas;
  points.push_back(place);
  const Values after = cell_areas(cells(nearest(points), {.box = box})).areas;
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sum += (before[i] - after[i]) * values[i];
  return sum / after.back();
}

TEST(NaturalNeighbors, AreWeightedByTheAreasThatAreTaken) {
  Random random(1);
  Points lattice;
  for (const double y : {0, 1, 2, 3, 4}) {
    for (const double x : {0, 1, 2, 3, 4}) lattice.push_back({x, y});
  }
  Points scattered = lattice;
  for (Point& p : scattered) p = p + 0.9 * Point{random.real() - 0.5, random.real() - 0.5};
  Values values(lattice.size());
  for (double& value : values) value = random.real();
  for (const Points& points : {lattice, scattered}) {
    const NaturalNeighbor surface(points, values);
    for (const Point place : Points{{1.5, 1.5}, {2, 2.5}, {1.25, 1.25}, {2.3, 1.1}, {3.1, 2.9}})
      EXPECT_NEAR(surface(place), by_stolen_areas(points, values, place, {{-9, -9}, {13, 13}}),
                  1e-12);
    EXPECT_EQ(surface(points), values);
  }
}

// A place is the mean of its neighbours, so both coordinates come back, as two values of each
// point.
TEST(NaturalNeighbors, GiveBackLinearFunctionsAndKnowTheHull) {
  for_each_input(SiteKind::points, {1, 2, 3, 12, 80}, [](const Sites& sites) {
    const std::span<const Point> points = sites.points();
    Values coordinates;
    Points places;
    for (std::size_t i = 0; i < points.size(); ++i) {
      coordinates.insert(coordinates.end(), {points[i].x, points[i].y});
      const Point other = points[(7 * i + 1) % points.size()];
      places.insert(places.end(),
                    {points[i], midpoint(points[i], other), points[i] + 1e-13 * (other - points[i]),
                     points[i] + 0.3 * (other - points[i])});
    }
    const Points hull = convex_hull(sites);
    for (std::size_t i = 0; i < hull.size(); ++i)
      places.push_back(midpoint(hull[i], hull[(i + 1) % hull.size()]));
    const Values found = NaturalNeighbor(points, coordinates, {.width = 2})(places);
    for (std::size_t i = 0; i < places.size(); ++i) {
      bool is_inside = planar::overlap(sites.bounds(), {places[i], places[i]});
      for (std::size_t k = 0; k < hull.size(); ++k)
        is_inside &= exact::orientation(hull[k], hull[(k + 1) % hull.size()], places[i]) >= 0;
      ASSERT_EQ(std::isnan(found[2 * i]), !is_inside) << places[i];
      if (!is_inside) continue;
      ASSERT_LE(length(Point{found[2 * i], found[2 * i + 1]} - places[i]),
                1e-11 * sites.magnitude() + 1e-320)
          << places[i];
    }
  });
}

TEST(NaturalNeighbors, AreLinearAlongTheBorderAndTakeTheMeanOfRepeats) {
  const Points points{{0, 0}, {1, 0}, {4, 0}, {1, 0}, {2, 3}};
  const Values values{0, 10, 0, 20, 99};
  for (const std::size_t count : {4U, 5U}) {
    const NaturalNeighbor surface({points.data(), count}, {values.data(), count});
    EXPECT_EQ(surface(Points{{1, 0}, {0.5, 0}, {2.5, 0}}), (Values{15, 7.5, 7.5}));
    EXPECT_TRUE(std::isnan(surface(Point{5, 0})) && std::isnan(surface(Point{2, -1e-300})));
  }
  EXPECT_TRUE(std::isnan(NaturalNeighbor({}, {})(Point{0, 0})));
}

TEST(NaturalNeighbors, FillAGridFromTheTopLeft) {
  const NaturalNeighbor surface(Points{{0, 0}, {8, 0}, {0, 8}}, Values{0, 8, 80});
  const Grid grid = surface.grid({.columns = 2, .box = Box{{0, 0}, {4, 3}}});
  EXPECT_EQ(grid.box, (Box{{0, 0}, {4, 4}}));
  EXPECT_THAT(grid.values,
              ::testing::Pointwise(::testing::DoubleNear(1e-12), Values{31, 33, 11, 13}));
  const Grid cut = surface.grid({2, 2, grid.box, {{{{{0, 0}, {4, 0}, {4, 2}}}}}});
  EXPECT_EQ(std::ranges::count_if(cut.values, [](double value) { return std::isnan(value); }), 3);
  EXPECT_THAT(refusal_of<TooLarge>([&] { return surface.grid({.columns = 1'000'000'000}); }),
              HasSubstr("fewer cells"));
  EXPECT_THAT(refusal_of([&] { surface(Point{NAN, 0}); }), HasSubstr("query 0"));
  EXPECT_THAT(refusal_of([] { NaturalNeighbor(Points(2), Values{1, NAN}); }), HasSubstr("site 1"));
}

}  // namespace
}  // namespace nearfar::testing
