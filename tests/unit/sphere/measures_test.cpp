#include <algorithm>
#include <cmath>

#include "inputs.hpp"

namespace nearfar::testing {
namespace {

constexpr double allowed = 0x1p-43;

double reach_from(Point place, const Points& sites, Mode mode = Mode::nearest) {
  std::vector<long double> angles;
  for (const Point site : sites) angles.push_back(angle_apart(place, site));
  return static_cast<double>(mode == Mode::nearest ? std::ranges::min(angles)
                                                   : std::ranges::max(angles));
}

TEST(SphereLocate, AgreesWithBruteForce) {
  for_each_family({1, 2, 70}, [](const Points& places) {
    Points queries = make_places("uniform", 12, places.size());
    for (std::size_t i = 0; i < places.size(); i += 9)
      queries.insert(queries.end(), {places[i], {places[i].x + 180, -places[i].y}});
    queries.insert(queries.end(), {{0, 90}, {5, -90}, {-180, 0}});
    for (const Mode mode : both_modes) {
      const std::vector<Location> found =
          SphereLocator(on_unit_sphere(places, mode)).locate(queries);
      for (std::size_t i = 0; i < queries.size(); ++i) {
        EXPECT_NEAR(found[i].distance, reach_from(queries[i], places, mode), allowed);
        EXPECT_NEAR(found[i].distance, reach_from(queries[i], {places[found[i].site]}), allowed);
      }
    }
  });
}

TEST(SphereLocate, LeavesAFaceOfManyEdgesTheRightWay) {
  Points wheel = make_places("parallel", 360);
  wheel.push_back({0, 90});
  const SphereLocator locator(on_unit_sphere(wheel));
  for (unsigned spoke = 0; spoke < 360; spoke += 7) {
    EXPECT_EQ(locator.locate(Points{{0, 89}, {spoke + 0.49, 74.9}})[1].site, spoke);
    EXPECT_EQ(locator.locate(Point{spoke + 0.49, 75.1}).site, 360U);
  }
}

TEST(SphereLocate, TheLowestSiteWinsATie) {
  const SphereLocator locator(on_unit_sphere({{0, 90}, {10, 0}, {-10, 0}, {370, 0}}));
  EXPECT_EQ(locator.locate(Point{0, 3}).site, 1U);
  EXPECT_EQ(locator.locate(Point{-350, 0}).distance, 0);
}

TEST(SphereMeasures, PairsAgreeWithBruteForce) {
  for_each_family({2, 15}, [](const Points& places) {
    const SphereDiagram diagram = on_unit_sphere(places);
    const std::vector<Neighbor> found = sphere_nearest_neighbors(diagram);
    double widest = 0;
    for (std::size_t i = 0; i < places.size(); ++i) {
      Points others = places;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      EXPECT_NEAR(found[i].distance, reach_from(places[i], others), allowed);
      widest = std::max(widest, reach_from(places[i], others, Mode::farthest));
    }
    EXPECT_NEAR(sphere_largest_gap(on_unit_sphere(places, Mode::farthest)).distance, widest,
                allowed);

    double length = 0;  // by Prim's algorithm
    for (Points tree{places[0]}, rest(places.begin() + 1, places.end()); !rest.empty();) {
      const auto next =
          std::ranges::min_element(rest, {}, [&](Point p) { return reach_from(p, tree); });
      length += reach_from(*next, tree);
      tree.push_back(*next);
      rest.erase(next);
    }
    EXPECT_NEAR(sphere_spanning_tree(diagram).length, length, 15 * allowed);
  });
}

TEST(SphereMeasures, NoPlaceBeatsTheCircles) {
  for_each_family({1, 2, 3, 8}, [](const Points& places) {
    const SphereDiagram diagram = on_unit_sphere(places);
    const Circle empty = sphere_largest_empty_circle(diagram);
    const Circle smallest = sphere_smallest_circle(on_unit_sphere(places, Mode::farthest));
    EXPECT_NEAR(empty.radius, reach_from(empty.center, places), allowed);
    EXPECT_NEAR(smallest.radius, reach_from(smallest.center, places, Mode::farthest), allowed);
    EXPECT_NEAR(smallest.radius + empty.radius, pi, 2 * allowed);
    const Circle boxed = sphere_largest_empty_circle(diagram, {.box = Box{{150, -50}, {-150, 10}}});
    EXPECT_GE(std::abs(boxed.center.x), 150);
    for (const Point p : make_points("uniform", 30)) {
      EXPECT_LE(reach_from({360 * p.x, 180 * p.y - 90}, places), empty.radius + allowed);
      EXPECT_LE(reach_from({150 + 60 * p.x, 60 * std::round(p.y) - 50}, places),
                boxed.radius + allowed);
    }
  });
}

TEST(SphereMeasures, ACentreMayLieWithinAnEdgeOrASide) {
  const Circle opposite = sphere_largest_empty_circle(on_unit_sphere({{-10, 0}, {10, 0}, {0, 1}}));
  EXPECT_LE(angle_apart(opposite.center, {180, 0}), allowed);
  EXPECT_THAT(opposite.sites, ::testing::ElementsAre(0, 1));
  const SphereDiagram lone = on_unit_sphere({{1, 20}});
  const Circle on_parallel = sphere_largest_empty_circle(lone, {.box = Box{{170, 0}, {-170, 9}}});
  EXPECT_LE(angle_apart(on_parallel.center, {-179, 0}), allowed);
  // The slanted side comes nearest to the antipode of the site between its ends.
  const Circle on_slant =
      sphere_largest_empty_circle(lone, {.polygons = {{{{{-177, -20}, {-177, 0}, {-180, -17}}}}}});
  double best = 0;
  for (int i = 0; i <= 3000; ++i)
    best = std::max(best, reach_from({-177 - i * 1e-3, -20 + i * 1e-3}, {{1, 20}}));
  EXPECT_GE(on_slant.radius, best - allowed);
  EXPECT_LE(on_slant.radius, best + 1e-8);
}

}  // namespace
}  // namespace nearfar::testing
