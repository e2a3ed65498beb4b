#include <numeric>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

double area_of(const std::vector<Polygon>& polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      for (std::size_t i = 1; i < ring.size(); ++i) area += cross(ring[i - 1], ring[i]) / 2;
    }
  }
  return area;
}

std::vector<double> areas_of(const Cells& found) {
  std::vector<double> areas(found.size());
  for (std::size_t i = 0; i < found.size(); ++i) areas[i] = area_of(found[i]);
  return areas;
}

auto are_about(const std::vector<double>& expected) {
  return ::testing::Pointwise(::testing::DoubleNear(1e-9), expected);
}

TEST_P(EachKind, CellsTileTheWindow) {
  for_each_input(GetParam(), {1, 2, 6, 14}, [](const Sites& sites) {
    const Box usual = default_window(sites);
    const Point size = usual.high - usual.low;
    const Box small{usual.low + 0.25 * size, usual.low + 0.5 * size};
    for (const Mode mode : both_modes) {
      const Diagram diagram(sites, mode);
      EXPECT_EQ(fault_in(cells(diagram), diagram), "");
      EXPECT_EQ(fault_in(cells(diagram, {.box = small}), diagram), "");
    }
  });
}

TEST(Cells, OfManyPointsThatRoundingFolds) {
  for (const std::string family :
       {"rotated-lattice", "circle", "nudged-grid", "survey", "exponential"}) {
    const Diagram diagram = nearest(make_points(family, 300, 5));
    EXPECT_EQ(fault_in(cells(diagram), diagram), "") << family;
  }
}

TEST(Cells, ThatTaperBelowAnUlpKeepTheirWideParts) {
  Points with_outlier = make_points("nearly-collinear", 400);
  with_outlier.push_back({1e18, 0});
  Points exponential;
  for (int i = 0; i < 400; ++i) exponential.push_back(std::exp2(i / 2.5 - 80) * Point{1, 0.7});
  for (const Points& points : {with_outlier, exponential}) {
    const Diagram diagram = nearest(points);
    const Cells found = cells(diagram, {.max_memory = 1 << 24});
    EXPECT_EQ(fault_in(found, diagram), "");
    // Only a cell between two edges whose ends are all far out has no wide part.
    std::size_t kept = 0;
    for (std::size_t i = 0; i < points.size(); ++i) kept += found[i].empty() ? 0 : 1;
    EXPECT_GT(kept, 300U);
  }
}

TEST(Cells, ComeToRestWhereCrossingsNearAnAxisChaseEachOther) {
  constexpr double u = 0x1p-51;
  const Diagram diagram = nearest(Segments{{{1 - u, 1 - u}, {0, 1}},
                                           {{0, -u}, {1 + 2 * u, 1}},
                                           {{0, 1 - u}, {1 + 2 * u, 1 - u}},
                                           {{u, 0}, {1 - 2 * u, 1 - u}},
                                           {{0, 2 * u}, {1 - 2 * u, 2 * u}},
                                           {{1 - u, 0}, {-u, u}},
                                           {{1 - 2 * u, 1 + u}, {u, 1 - 2 * u}},
                                           {{-u, 1 - u}, {-u, 1 - 2 * u}},
                                           {{2 * u, 1 + 2 * u}, {1 + 2 * u, 2 * u}},
                                           {{-u, 1 + 2 * u}, {0, 1 + 2 * u}},
                                           {{2 * u, 1 - u}, {u, -u}},
                                           {{2 * u, u}, {1 - u, -2 * u}},
                                           {{1 - 2 * u, -u}, {2 * u, -u}},
                                           {{-u, -u}, {u, 1}},
                                           {{2 * u, 1 + 2 * u}, {u, -u}}});
  const Box box{{-0.5 - 3 * u, -0.5 - 4 * u}, {1.5 + 4 * u, 1.5 + 4 * u}};
  EXPECT_EQ(fault_in(cells(diagram, {.box = box}), diagram), "");
}

TEST(Cells, AreCutToACombOfManyTeeth) {
  Ring comb{{-1, -1}, {-1, 0.5}, {0.5, 0.5}};
  for (int tooth = 0; tooth < 1000; ++tooth) {
    const double x = 2 + 2 * tooth;
    comb.insert(comb.end(), {{x, -0.5}, {x, 2}, {x + 1, 2}, {x + 1, -0.5}});
  }
  comb.insert(comb.begin() + 3, {0.5, -0.5});
  comb.push_back({2001, -1});
  const Cells found = cells(nearest(make_points("uniform", 400)),
                            {.box = Box{{0, 0}, {1, 1}}, .clip = {Polygon{{comb}}}});
  const std::vector<double> areas = areas_of(found);
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), 0.25, 1e-12);
}

TEST(Cells, ComeInInputOrderWithNoneForARepeatOrAFarSite) {
  const Diagram diagram = nearest(Points{{3, 1}, {1, 1}, {3, 1}, {90, 0}, {-0.5, 1}});
  EXPECT_THAT(areas_of(cells(diagram, {.box = Box{{0, 0}, {5, 2}}})),
              are_about({6, 3.5, 0, 0, 0.5}));
}

TEST(Cells, OfABoxWhoseSidesLieOnEdges) {
  const Diagram diagram = nearest(make_points("decimal-lattice", 9));
  const double low = 0.05;
  const double high = (0.1 + 0.2) / 2;
  EXPECT_THAT(areas_of(cells(diagram, {.box = Box{{low, low}, {high, high}}})),
              are_about({0, 0, 0, 0, 0.01, 0, 0, 0, 0}));
}

TEST(Cells, AreCutFromTheBisectorWhereTheVertexIsFarAway) {
  const Diagram diagram = nearest(Points{{0, 0}, {1, 1e-17}, {3, 0}});
  EXPECT_THAT(areas_of(cells(diagram, {.box = Box{{0, -1}, {4, 1}}})), are_about({1, 3, 4}));
}

TEST(Cells, ShareAWedgeByItsBisector) {
  const Segments corner{{{0, 0}, {2, 0}}, {{0, 0}, {0, 2}}};
  for (const Mode mode : both_modes) {
    const Cells found = cells(Diagram(Sites(corner), mode), {.box = Box{{-3, -1}, {1, 1}}});
    EXPECT_THAT(areas_of(found),
                are_about(mode == Mode::nearest ? std::vector{2.0, 6.0} : std::vector{6.0, 2.0}));
  }
}

TEST(Cells, MergeForAPolygonAndCanHaveHoles) {
  Sites sites;
  sites.add(Polygon{{{{0, 0}, {8, 0}, {8, 8}, {0, 8}}}});
  sites.add(Polygon{{{{2, 2}, {6, 2}, {6, 6}, {2, 6}}}});
  const Diagram diagram = nearest(sites);
  const Cells found = cells(diagram, {.box = Box{{-1, -1}, {9, 9}}, .tolerance = 1e-7});
  ASSERT_EQ(found[0].size(), 1U);
  EXPECT_EQ(found[0][0].rings.size(), 2U);
  const double reach = 2 * (std::sqrt(2) - 1);  // of the parabolas along the diagonals
  EXPECT_NEAR(area_of(found[1]), 32 + 8 * (reach - reach * reach * reach / 12 - reach * reach / 2),
              1e-5);
  EXPECT_EQ(cells(diagram, {.by_site = true}).size(), 8U);
}

TEST(Cells, AreCutToConcavePolygonsWithHoles) {
  const Polygon bridge{{{{0, 0}, {1, 0}, {1, 3}, {3, 3}, {3, 0}, {4, 0}, {4, 4}, {0, 4}},
                        {{1, 3.25}, {3, 3.25}, {3, 3.75}, {1, 3.75}}}};
  const Cells found = cells(nearest(Points{{2, 0}, {2, 4}}), {.clip = {bridge}});
  EXPECT_THAT(areas_of(found), are_about({4, 5}));
  EXPECT_EQ(found[0].size(), 2U);
  EXPECT_EQ(found[1].at(0).rings.size(), 2U);

  Points scattered = make_points("uniform", 3000);
  for (Point& p : scattered) p = 4 * p;
  const Diagram many = nearest(scattered);
  const std::vector<double> areas = areas_of(cells(many, {.clip = {bridge, bridge}}));
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), 9, 1e-9);
}

TEST(Cells, RefuseWhatMakesNoSense) {
  const Diagram diagram = nearest(Segments{{{0, 0}, {4, 0}}, {{1, 1}, {1, 1}}});
  EXPECT_THROW(cells(diagram, {.box = Box{{0, 0}, {0, 1}}}), InvalidOption);
  EXPECT_THROW(cells(diagram, {.clip = {Polygon{{{{0, 0}, {NAN, 1}, {1, 1}}}}}}), InvalidOption);
  EXPECT_THROW(cells(diagram, {.tolerance = -1}), InvalidOption);
  EXPECT_THROW(cells(diagram, {.tolerance = 1e-13, .max_memory = 1 << 20}), TooLarge);
}

// Untangling these one crossing at a time takes gigabytes.
TEST(Cells, OfAThinBundleNeedLittleMemoryAndStillHoldTheirSites) {
  Points points = make_points("nearly-collinear", 4000);
  points.push_back({1e18, 0});
  const Diagram diagram = nearest(points);
  const Cells found = cells(diagram, {.max_memory = 1 << 24});
  std::size_t holding = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto holds = [&](const Polygon& polygon) { return is_inside(polygon, points[i]); };
    holding += std::ranges::any_of(found[i], holds) ? 1 : 0;
  }
  EXPECT_GT(holding, 3900U);
  const Point size = found.window.high - found.window.low;
  const std::vector<double> areas = areas_of(found);
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0) / size.x / size.y, 1, 1e-12);
}

TEST(Windows, ShowNearVerticesButNotFarOnes) {
  EXPECT_LT(default_window(farthest(Points{{0, 0}, {1, 0.2}, {2, 0}})).low.y, -2.4);
  EXPECT_GT(default_window(farthest(Points{{0, 0}, {1, 1e-16}, {2, 0}})).low.y, -1);
}

}  // namespace
}  // namespace nearfar::testing
