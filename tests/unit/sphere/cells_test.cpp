#include <algorithm>
#include <cmath>
#include <numeric>

#include "derive/sphere/arcs.hpp"
#include "inputs.hpp"

namespace nearfar::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::Each;
using ::testing::ElementsAre;

double sum_of(const std::vector<double>& areas) {
  return std::accumulate(areas.begin(), areas.end(), 0.0);
}

TEST(SphereCells, TileTheGlobeAndABoxAcrossTheAntimeridian) {
  Mode mode = Mode::nearest;
  for_each_family({1, 2, 6}, [&](const Points& places) {
    mode = mode == Mode::nearest ? Mode::farthest : Mode::nearest;
    const SphereDiagram diagram = on_unit_sphere(places, mode);
    EXPECT_EQ(fault_on_sphere(sphere_cells(diagram), diagram), "");
    EXPECT_EQ(fault_on_sphere(sphere_cells(diagram, {.box = Box{{160, -30}, {-171, 0}}}), diagram),
              "");
  });
}

TEST(SphereCells, AMetreWideCellStaysInOnePiece) {
  // The middle cells run round half the globe, and the tolerance is a thousand times their width.
  Points row;
  for (int i = 0; i < 6; ++i) row.push_back(Point{10, 50} + (1e-5 * i) * Point{1, 0.7});
  const Cells cells =
      sphere_cells(SphereDiagram(Sites(row)), {.box = Box{{-40, 0}, {60, 80}}, .tolerance = 1000});
  for (std::size_t cell = 0; cell < row.size(); ++cell) EXPECT_EQ(cells[cell].size(), 1U) << cell;
  EXPECT_LT(cells.corners.size(), 3000U);
}

TEST(SphereCells, EdgesThroughThePolesLeaveNoSliver) {
  const Cells cells = sphere_cells(on_unit_sphere({{-150, 0}, {-30, 0}, {30, 0}, {150, 0}}));
  for (std::size_t cell = 0; cell < 4; ++cell) {
    ASSERT_EQ(cells[cell].size(), 1U);
    const auto [west, east] = std::ranges::minmax(cells[cell][0].rings[0], {}, &Point::x);
    EXPECT_NEAR(west.x, 90.0 * static_cast<double>(cell) - 180, 1e-12);
    EXPECT_NEAR(east.x, west.x + 90, 1e-12);
  }
}

// The vertex at each pole is split into many, some within rounding of it and some not.
TEST(SphereCells, ACrowdAtAPoleCostsNoCell) {
  for (const std::size_t count : {1100, 5000}) {
    const Cells cells = sphere_cells(on_unit_sphere(make_places("parallel", count)),
                                     {.box = Box{{-180, -90}, {180, -89}}});
    EXPECT_EQ(std::ranges::adjacent_find(cells.cell_starts), cells.cell_starts.end());
  }
}

TEST(SphereCells, ARecordOfSeveralPointsHasOneCell) {
  Sites sites;
  sites.add(std::vector<Geometry>{Point{0, 0}, Point{90, 0}});
  sites.add(Point{180, 0});
  sites.add(Point{-90, 0});
  const SphereDiagram diagram(sites, Mode::nearest, {.radius = 1});
  EXPECT_EQ(sphere_cells(diagram)[0].size(), 1U);
  EXPECT_THAT(sphere_areas(diagram).areas,
              ElementsAre(DoubleNear(2 * pi, 1e-14), DoubleNear(pi, 1e-14), DoubleNear(pi, 1e-14)));
  EXPECT_THAT(sphere_neighbors(diagram)[0], ElementsAre(1, 2));
  EXPECT_EQ(sphere_cells(diagram, {.by_site = true}).size(), 4U);
}

TEST(SphereCells, TheBoundOnAChordsStrayIsNearlyMet) {
  Random random(2);
  double worst = 0;
  for (int i = 0; i < 2000; ++i) {
    const Point a{0, 172 * random.real() - 86};
    const Point b = a + Point{4 * random.real() + 1e-3, 8 * random.real() - 4};
    const Direction pole = normalized(outer(direction_of(a), direction_of(b)));
    for (const double t : {0.3, 0.5, 0.7})
      worst = std::max(worst, std::abs(inner(pole, direction_of(a + t * (b - a)))) /
                                  spherical::stray_of({a, b}));
  }
  EXPECT_LE(worst, 1);
  EXPECT_GE(worst, 0.98);
}

TEST(SphereCells, ArcsAndTrianglesAreCutAtTheAntimeridian) {
  const std::vector<Polyline> lines = sphere_arc({170, 0}, {-170, 0});
  ASSERT_EQ(lines.size(), 2U);
  EXPECT_EQ(lines[0].points.back(), (Point{180, 0}));
  EXPECT_EQ(lines[1].points.front(), (Point{-180, 0}));
  EXPECT_EQ(sphere_triangle({170, 0}, {175, 9}, {-170, 0}).size(), 2U);
  EXPECT_THAT(sphere_triangle({0, 80}, {120, 80}, {240, 80}).at(0).rings[0],
              ::testing::Contains(Point{180, 90}));
  EXPECT_TRUE(sphere_triangle({0, 0}, {10, 0}, {20, 0}).empty());
}

TEST(SphereAreas, KnownOnesComeOut) {
  const CellAreas octahedron =
      sphere_areas(on_unit_sphere({{0, 0}, {90, 0}, {180, 0}, {270, 0}, {0, 90}, {0, -90}}));
  EXPECT_THAT(octahedron.areas, Each(DoubleNear(4 * pi / 6, 1e-14)));
  EXPECT_LE(angle_apart(octahedron.centroids[1], {90, 0}), 1e-14);
  // A lune has twice its angle, however thin, and its centroid is on its middle meridian.
  const CellAreas lunes =
      sphere_areas(on_unit_sphere({{0, 20}, {0, 20.00001}, {0, 20.00004}, {0, -7}}));
  EXPECT_NEAR(lunes.areas[1], 4e-5 * pi / 180, 1e-14);
  EXPECT_LE(angle_apart(lunes.centroids[1], {0, 20.000015}), 1e-8);
  // An octant's mean vector is (1, 1, 1).
  const CellAreas octant = sphere_areas(on_unit_sphere({{5, 5}}), {.box = Box{{0, 0}, {90, 90}}});
  EXPECT_NEAR(octant.areas[0], pi / 2, 1e-14);
  EXPECT_LE(angle_apart(octant.centroids[0], place_of({1, 1, 1})), 1e-14);
  // Under the line from (0, 60) to (60, 0), the area is the integral of the sine of its latitude.
  const Polygon wedge{{{{0, 0}, {60, 0}, {0, 60}}}};
  EXPECT_NEAR(
      sum_of(sphere_areas(on_unit_sphere(make_places("uniform", 40)), {.clip = {wedge}}).areas),
      0.5, 1e-12);
}

TEST(SphereAreas, AMetreWideCellHasItsCentroid) {
  Points block;
  for (const double y : {-1e-5, 0.0, 3e-5}) {
    for (const double x : {-1e-5, 0.0, 1e-5}) block.push_back({33 + x, y});
  }
  const CellAreas found = sphere_areas(on_unit_sphere(block));
  EXPECT_NEAR(found.areas[4] / std::pow(pi / 180, 2), 2e-10, 2e-16);
  EXPECT_LE(angle_apart(found.centroids[4], {33, 5e-6}), 0x1p-43);
}

// The whole cells are measured along their arcs, and the parts by way of their drawings.
TEST(SphereAreas, ThePartsOfACellAddUp) {
  for_each_family({2, 7}, [](const Points& places) {
    const SphereDiagram diagram = on_unit_sphere(places);
    const std::vector<double> whole = sphere_areas(diagram).areas;
    EXPECT_NEAR(sum_of(whole), 4 * pi, 1e-11);
    const double y = std::clamp(places[0].y, -80.0, 80.0);
    const Polygon north{{{{-180, y + 7}, {180, y}, {180, 90}, {-180, 90}}}};
    const Polygon south{{{{-180, y + 7}, {180, y}, {180, -90}, {-180, -90}}}};
    std::vector<double> parts(whole.size());
    for (const CellOptions& part :
         {CellOptions{.clip = {north}},
          CellOptions{.box = Box{{0, -90}, {13.405, 90}}, .clip = {south}},
          CellOptions{.box = Box{{13.405, -90}, {0, 90}}, .clip = {south}}}) {
      std::ranges::transform(parts, sphere_areas(diagram, part).areas, parts.begin(), std::plus());
    }
    EXPECT_THAT(parts, ::testing::Pointwise(DoubleNear(2e-12), whole));
  });
}

TEST(SphereNeighbors, CountOnlyBordersInTheWindow) {
  const SphereDiagram lunes = on_unit_sphere({{45, 0}, {135, 0}, {-135, 0}, {-45, 0}});
  EXPECT_THAT(sphere_neighbors(lunes)[1], ElementsAre(0, 2));
  EXPECT_THAT(sphere_neighbors(lunes, {.box = Box{{100, 0}, {-100, 9}}})[1], ElementsAre(2));
  EXPECT_THAT(sphere_neighbors(lunes, {.box = Box{{0, 0}, {180, 9}}})[1], ElementsAre(0));
  EXPECT_THAT(sphere_neighbors(lunes, {.clip = {{{{{80, 0}, {170, 0}, {170, 1}}}}}})[1],
              ElementsAre(0));
  // Four sites of a lattice tie in degrees, and the edge that the move may put between two is no
  // border.
  Points lattice;
  for (const double y : {10, 30, 50}) {
    for (const double x : {10, 30, 50}) lattice.push_back({x, y});
  }
  EXPECT_THAT(sphere_neighbors(on_unit_sphere(lattice))[4], ElementsAre(1, 3, 5, 7));
}

}  // namespace
}  // namespace nearfar::testing
