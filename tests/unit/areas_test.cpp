// Polygons as areas, in cases whose right values are known.
#include <numbers>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

using Lists = std::vector<std::vector<std::uint32_t>>;

Polygon rectangle(double x0, double y0, double x1, double y1) {
  return {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}}};
}

Sites records_of(std::initializer_list<Geometry> geometries) {
  Sites sites;
  for (const Geometry& geometry : geometries) sites.add(geometry);
  return sites;
}

void expect_areas(const Sites& sites, const CellOptions& options,
                  const std::vector<double>& areas) {
  EXPECT_THAT(cell_areas(cells(nearest(sites), options)).areas,
              ::testing::Pointwise(::testing::DoubleNear(1e-9), areas));
}

const Sites twins = records_of({rectangle(0, 0, 2, 2), rectangle(2, 0, 4, 2)});
const Polygon square_in_square{{rectangle(0, 0, 6, 6).rings[0], rectangle(2, 2, 4, 4).rings[0]}};

TEST(Records, KeepTheirRings) {
  Sites sites = records_of({Point{1, 1}});
  sites.add(std::vector<Geometry>{});
  sites.add(
      std::vector<Geometry>{square_in_square, Segment{{0, 0}, {1, 1}}, Polygon{{{}, {{7, 7}}}}});
  EXPECT_EQ((std::array{sites.first_site(1), sites.first_site(2), sites.first_site(3)}),
            (Counts{1, 1, 11}));
  EXPECT_TRUE(sites.has_polygons() && sites.polygons(0).empty() && sites.polygons(1).empty());
  Polygon closed = square_in_square;
  for (Ring& ring : closed.rings) ring.push_back(ring.front());
  EXPECT_EQ(sites.polygons(2), (std::vector{closed, Polygon{{{{7, 7}, {7, 7}}}}}));
}

TEST(Areas, EachSideOfAWallGoesToItsOwnPolygon) {
  expect_areas(twins, {.box = Box{{0, 0}, {4, 2}}}, {4, 4});
  expect_areas(twins, {.box = Box{{-1, -1}, {5, 4}}}, {15, 15});
  expect_areas(twins, {.box = Box{{2.1, 0.9}, {2.2, 1.1}}}, {0, 0.02});
  const Locator locator(nearest(twins));
  EXPECT_EQ(locator.locate({2.25, 1}).site, 7U);
  EXPECT_EQ(locator.locate({1.75, 1}).site, 1U);
  EXPECT_EQ(locator.locate({2, 1}).site, 1U);
}

TEST(Areas, AWallMayHaveAStraightCorner) {
  const Polygon left{{{{0, 0}, {2, 0}, {2, 1}, {2, 2}, {0, 2}}}};
  expect_areas(records_of({left, rectangle(2, 0, 4, 2)}), {.box = Box{{0, 0}, {4, 2}}}, {4, 4});
}

TEST(Areas, AReflexCornerKeepsItsWedge) {
  const Polygon ell{{{{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}}}};
  const Sites sites = records_of({rectangle(2, 2, 4, 4), ell});
  expect_areas(sites, {.box = Box{{0, 0}, {4, 4}}}, {4, 12});
  EXPECT_EQ(sites.record(Locator(nearest(sites)).locate({1.75, 1.75}).site), 1U);
}

TEST(Areas, ACoarseChordDoesNotCutOffACorner) {
  const Polygon spike{{{{0, 0.01}, {1, 9}, {-1, 9}}}};
  const Cells found =
      cells(nearest(records_of({rectangle(-9, -1, 9, 0), spike})), {.tolerance = 5});
  EXPECT_TRUE(is_inside(found[1].at(0), {0, 0.02}));
}

TEST(Areas, FilledTheLowestTakesAnOverlapAndBeatsWhatIsInside) {
  const Sites sites = records_of({Point{1, 1}, rectangle(0, 0, 4, 2), rectangle(3, 0, 6, 2)});
  expect_areas(sites, {.box = Box{{0, 0}, {6, 2}}, .filled = true}, {0, 8, 4});
  const Locator locator(nearest(sites), {.filled = true});
  for (const auto& [query, site] : {std::pair(Point{1, 1}, 1U), std::pair(Point{3.25, 1}, 2U),
                                    std::pair(Point{4.25, 0.5}, 5U)}) {
    EXPECT_EQ(locator.locate(query).site, site) << query;
    EXPECT_EQ(locator.locate(query).distance, 0);
    EXPECT_EQ(locator.nearest_point(query, locator.locate(query)), query);
  }
  EXPECT_EQ(locator.nearest_point({5, 7}, locator.locate({5, 7})), (Point{5, 2}));
  EXPECT_THROW(cells(farthest(sites), {.filled = true}), InvalidOption);
  EXPECT_THROW(Locator(farthest(sites), {.filled = true}), InvalidOption);
}

TEST(Areas, TheFillRuleSaysWhatIsAHole) {
  const Sites sites = records_of({square_in_square, Point{3, 3}});
  const CellOptions nonzero{
      .box = Box{{0, 0}, {6, 6}}, .filled = true, .fill_rule = FillRule::nonzero};
  expect_areas(sites, nonzero, {36, 0});
  EXPECT_EQ(Locator(nearest(sites), {.filled = true}).locate({3, 3.25}).site, 8U);
  EXPECT_EQ(inscribed_circle(sites, {.fill_rule = FillRule::nonzero}).radius, 3);
  EXPECT_NEAR(inscribed_circle(sites).radius, 4 - 2 * std::numbers::sqrt2, 1e-14);
  EXPECT_EQ(skeleton(square_in_square, {.fill_rule = FillRule::nonzero}).branches.size(), 4U);
}

TEST(Areas, TiesCanFollowTheCells) {
  const Segments corner{{{0, 0}, {2, 0}}, {{0, 0}, {0, 2}}};
  for (const Mode mode : both_modes) {
    const Diagram diagram(Sites(corner), mode);
    const Locator by_cells(diagram, {.ties = Ties::cells});
    EXPECT_EQ(Locator(diagram).locate({-3, -1}).site, 0U);
    EXPECT_EQ(by_cells.locate({-3, -1}).site, mode == Mode::nearest ? 1U : 0U);
    EXPECT_EQ(by_cells.locate({-1, -3}).site, mode == Mode::nearest ? 0U : 1U);
    EXPECT_EQ(by_cells.locate({-1, -1}).site, 0U);
  }
}

TEST(Areas, ArmsAnUlpApartEachGetTheirOwnHalfOfTheWedge) {
  const Segment level{{0, 0}, {-1, 0}};
  const Segment raised{{0, 0}, {-1, 1e-20}};
  expect_areas(records_of({level, raised}), {.box = Box{{1, -1}, {2, 3}}}, {1, 3});
  expect_areas(records_of({raised, level}), {.box = Box{{1, -1}, {2, 3}}}, {3, 1});
}

TEST(Areas, ARepeatedCornerDoesNotWinAWedge) {
  const Sites sites = records_of({Polyline{{{0, 0}, {0, 0}, {2, 0}}}, Segment{{0, 0}, {0, 2}}});
  expect_areas(sites, {.box = Box{{-2, -2}, {0, 0}}}, {2, 2});
  expect_areas(sites, {.box = Box{{-4, -2}, {-3, -1}}}, {0, 1});
  EXPECT_EQ(Locator(nearest(sites), {.ties = Ties::cells}).locate({-3, -1}).site, 2U);
}

TEST(Areas, ABorderAlongTheClipMakesNoNeighbors) {
  const Diagram diagram = nearest(Segments{{{-1, 1}, {-1, 1}}, {{1, 2}, {1, 2}}, {{1, 2}, {0, 3}}});
  const Polygon below{{{{1, 2}, {3, 1}, {2, 3}}}};
  const Polygon above{{{{1, 2}, {2, 3}, {0, 3}}}};
  EXPECT_EQ(cell_neighbors(diagram, {.clip = {below}}), (Lists{{}, {}, {}}));
  EXPECT_EQ(cell_neighbors(diagram, {.clip = {above}}), (Lists{{}, {}, {}}));
  EXPECT_EQ(cell_neighbors(diagram, {.clip = {below, above}}), (Lists{{}, {2}, {1}}));
  // This border hugs a side for most of its way, and then runs on inside.
  const Polygon flag{{{{-1e-20, 0}, {1, 0}, {1, 9}, {-1, 9}, {-1, 8}, {-1e-20, 8}}}};
  EXPECT_EQ(cell_neighbors(nearest(Points{{-1, 0}, {1, 0}}), {.clip = {flag}}), (Lists{{1}, {0}}));
}

TEST(Areas, NeighborsShareAStretchInTheWindow) {
  const Diagram tiles = nearest(records_of({rectangle(0, 0, 1, 1), rectangle(1, 0, 2, 1),
                                            rectangle(1, 1, 2, 2), rectangle(0, 1, 1, 2)}));
  EXPECT_EQ(cell_neighbors(tiles), (Lists{{1, 3}, {0, 2}, {1, 3}, {0, 2}}));
  EXPECT_EQ(cell_neighbors(tiles, {.box = Box{{0, 0}, {2, 1}}}), (Lists{{1}, {0}, {}, {}}));
  EXPECT_EQ(cell_neighbors(tiles, {.clip = {rectangle(1, 0, 2, 2)}}), (Lists{{}, {2}, {1}, {}}));
  // The fourth point is inside the circle of the others by less than doubles can show at its
  // centre.
  const Diagram nearly = nearest(Points{{9, 0}, {0, 9}, {-9, 0}, {0, -9 + 0x1p-49}});
  EXPECT_EQ(cell_neighbors(nearly)[1], (std::vector<std::uint32_t>{0, 2, 3}));
}

TEST(Areas, CentroidsKeepTheirDigitsFarFromTheOrigin) {
  const Point far{5e8, 5e9};
  const CellAreas found =
      cell_areas(cells(nearest(Points{far + Point{1, 1}, far + Point{1, 1}, far + Point{2, 1}}),
                       {.box = Box{far, far + Point{4, 2}}}));
  EXPECT_EQ(found.areas, (std::vector<double>{3, 0, 5}));
  EXPECT_EQ(found.centroids[2], (far + Point{2.75, 1}));
  EXPECT_TRUE(std::isnan(found.centroids[1].x));
}

TEST(Areas, TheCentroidOfASliverStaysWithIt) {
  Cells sliver;
  sliver.corners = {{0.6, 5.4}, {0.3, 2.7}, {0.1, 0.9}, {0.5, 4.5}, {0.6, 5.4}};
  sliver.ring_starts = {0, 5};
  sliver.polygon_starts = sliver.cell_starts = {0, 1};
  EXPECT_EQ(fault_in(cell_areas(sliver), sliver), "");
}

TEST(Areas, AnEmptyCircleKeepsOutOfFilledPolygons) {
  const Diagram apart = nearest(records_of({rectangle(0, 0, 9, 9), rectangle(11, 0, 12, 9)}));
  EXPECT_EQ(largest_empty_circle(apart).radius, 4.5);
  EXPECT_EQ(largest_empty_circle(apart, {.filled = true}).radius, 1);
  EXPECT_THAT(refusal_of([] { largest_empty_circle(nearest(twins), {.filled = true}); }),
              HasSubstr("cover the whole region"));
}

TEST(Areas, AnInscribedCircleStopsInTheMiddleOfItsSlide) {
  const Point x{0.6, 0.8};
  const Point y = left_normal(x);
  const Point at{500000.1, 5400000.2};
  const Polygon plank{{{at, at + 3 * x, at + 10 * x, at + 10 * x + 2 * y, at + 2 * y}}};
  const auto circles =
      inscribed_circles(records_of({Point{0, 0}, plank, Polygon{{{{0, 0}, {1, 1}}}}}));
  ASSERT_TRUE(!circles[0] && circles[1] && !circles[2]);
  EXPECT_LT(length(circles[1]->center - (at + 5 * x + y)), 1e-8);
  EXPECT_NEAR(circles[1]->radius, 1, 1e-8);
  EXPECT_EQ(circles[1]->sites, (std::vector<std::uint32_t>{2, 4}));
  EXPECT_THAT(refusal_of([] { inscribed_circle(Sites(Points{{0, 0}})); }), HasSubstr("polygon"));
}

TEST(Areas, AnInscribedCircleDoesNotSlideOutOfASliver) {
  const Point hub{0.3 * 3, 0};
  const Polygon sliver{{{hub,
                         {-0.3, 1.2},
                         hub,
                         {0.3, -0.6},
                         {0.6, -0.3},
                         {1.1999999999999995, 0.29999999999999988}}}};
  EXPECT_LT(inscribed_circle(records_of({sliver})).radius, 1e-16);
}

TEST(Areas, AnEnclosingCircleHoldsSitesWhole) {
  const Circle all = enclosing_circle(twins);
  EXPECT_EQ(all.center, (Point{2, 1}));
  EXPECT_NEAR(all.radius, std::sqrt(5), 1e-15);
  const auto each = enclosing_circles(twins);
  EXPECT_EQ(each[1]->center, (Point{3, 1}));
  EXPECT_EQ(each[1]->sites, (std::vector<std::uint32_t>{4, 5, 6}));
  EXPECT_EQ(convex_hulls(twins)[1], rectangle(2, 0, 4, 2).rings[0]);
}

TEST(Areas, RecordsLinkByTheirGaps) {
  Sites sites =
      records_of({rectangle(0, 0, 9, 9), Point{2, 4}, Polyline{{{12, 1}, {10, 5}, {12, 8}}}});
  sites.add(std::vector<Geometry>{});
  const Diagram diagram = nearest(sites);
  const auto links = nearest_records(diagram);
  EXPECT_EQ(links[0]->records[1], 2U);
  EXPECT_EQ(links[0]->bridge, (Segment{{9, 5}, {10, 5}}));
  EXPECT_EQ(links[1]->distance, 2);
  EXPECT_FALSE(links[3]);
  EXPECT_EQ(nearest_records(diagram, {.filled = true})[0]->records[1], 1U);
  EXPECT_EQ(record_tree(diagram).length, 3);
  EXPECT_EQ(record_tree(diagram, {.filled = true}).length, 1);
}

TEST(Roundness, IsWhereTheTwoDiagramsCross) {
  const Annulus ring = roundness(Sites(Points{{8, 1}, {1, 7}, {-6, 1}, {1, -5}}));
  EXPECT_EQ(ring.center, (Point{1, 1}));
  EXPECT_EQ((std::pair(ring.inner, ring.outer)), std::pair(6.0, 7.0));
  EXPECT_EQ(roundness(Sites(Points{{0, 0}, {6, 0}, {0, 8}})).inner, 5);
  EXPECT_THAT(
      refusal_of([] { roundness(Sites(Points{{0, 0}, {1, 1}, {2, 0}, {3, 1}, {4, 0}, {5, 1}})); }),
      HasSubstr("strip"));
  EXPECT_THAT(refusal_of([] { roundness(Sites(Points{{0, 0}, {1, 1}, {0, 0}})); }),
              HasSubstr("three distinct"));
}

}  // namespace
}  // namespace nearfar::testing
