// Power diagrams and the diagrams of weighted lines, against brute force.
#include <numbers>

#include "helpers.hpp"
#include "support/weighted.hpp"

namespace nearfar::testing {
namespace {

constexpr std::array all_metrics{Metric::l2, Metric::l1, Metric::linf};

void expect_right(const Sites& sites, bool with_cells = true) {
  for (const Mode mode : both_modes) {
    SCOPED_TRACE(mode == Mode::nearest ? "nearest" : "farthest");
    const Diagram diagram(sites, mode);
    ASSERT_EQ(fault_in_weighted(diagram), "");
    ASSERT_EQ(fault_in_weighted(Locator(diagram), diagram), "");
    ASSERT_EQ(with_cells ? fault_in_weighted(cells(diagram), diagram) : "", "");
  }
}

/// Powers on the scale of the squared spacing of the sites, at which some are hidden and most not.
Sites with_powers(const Sites& sites, const std::string& family, std::size_t seed) {
  const double extent = magnitude(sites.bounds().high - sites.bounds().low);
  const double unit =
      extent == 0 ? 1 : std::ldexp(1, 2 * std::ilogb(extent / std::sqrt(sites.size())));
  std::vector<double> powers = make_weights(family, sites.size(), seed);
  for (double& power : powers) power = std::min(power * unit, 1e200);
  return weighted(sites, powers);
}

class EachWeighting : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Weights, EachWeighting, ::testing::ValuesIn(weight_families()));

TEST_P(EachWeighting, GivesRightPowerDiagrams) {
  std::size_t seed = 0;
  for_each_input(SiteKind::points, {1, 2, 3, 7, 45},
                 [&](const Sites& sites) { expect_right(with_powers(sites, GetParam(), ++seed)); });
}

TEST_P(EachWeighting, GivesRightDiagramsOfLines) {
  std::size_t seed = 0;
  for_each_input(SiteKind::lines, {1, 2, 4, 11}, [&](const Sites& sites) {
    if (sites.lines()[0].form() == Line::Form::coefficients) return;
    ++seed;
    expect_right(
        weighted(sites, make_weights(GetParam(), sites.size(), seed), all_metrics[seed % 3]));
  });
}

TEST(Weights, ThatAreEqualGiveThePlainDiagram) {
  for (const SiteKind kind : {SiteKind::points, SiteKind::lines}) {
    for_each_input(kind, {2, 5, 14}, [&](const Sites& sites) {
      const Sites even =
          weighted(sites, std::vector<double>(sites.size(), kind == SiteKind::lines ? 0.3 : 0));
      for (const Mode mode : both_modes)
        EXPECT_EQ(topology_of(Diagram(even, mode)), topology_of(Diagram(sites, mode)));
    });
  }
}

TEST(Powers, HideASiteWhoseCellWouldBeOnePoint) {
  const Sites sites =
      weighted(Sites(Points{{0, 0}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}), {0, 2, 2, 2, 2});
  const Diagram diagram = nearest(sites);
  EXPECT_EQ(counts_of(diagram), (Counts{1, 4, 4}));
  EXPECT_TRUE(diagram.faces_of(0).empty());
  EXPECT_EQ(diagram.vertices()[0].power(), 0);
  EXPECT_EQ(Locator(diagram).locate({0, 0}).site, 0U);  // it ties there, and is the lowest
  EXPECT_EQ(triangulate(diagram).size(), 2U);
}

TEST(Powers, HideASiteThatLiesAlongTheHull) {
  const Diagram diagram =
      farthest(weighted(Sites(Points{{0, 1}, {1, 1}, {5, 6}, {3, 4}}), {1, 1, 1, 1}));
  EXPECT_EQ(counts_of(diagram), (Counts{1, 3, 3}));
}

TEST(Powers, GoToTheHeaviestOfRepeatsAndThenTheLowest) {
  const Sites sites = weighted(Sites(Points(5, {2, 3})), {2, 3, 1, 3, 1});
  EXPECT_EQ(nearest(sites).faces()[0].site(), 1U);
  EXPECT_EQ(farthest(sites).faces()[0].site(), 2U);
}

TEST(Powers, CanLeaveASiteOutsideItsCell) {
  const Diagram diagram = nearest(weighted(Sites(Points{{0, 0}, {2, 0}}), {12, 0}));
  EXPECT_EQ(diagram.edges()[0].curve().through, (Point{4, 0}));
  const Locator locator(diagram);
  EXPECT_EQ(locator.locate({2, 0}).site, 0U);
  EXPECT_EQ(locator.locate({2, 0}).distance, -8);
  EXPECT_EQ(locator.nearest_point({2, 2}, {0, 0}), (Point{0, 0}));
}

TEST(Powers, ThatPassTheDoublesAreRefused) {
  const Sites close = weighted(Sites(Points{{0, 0}, {1e-200, 0}}), {0, 1e200});
  EXPECT_THAT(refusal_of<TooLarge>([&] { nearest(close); }), HasSubstr("too far out"));
  const Sites small = weighted(Sites(Points{{0, 0}, {1, 0}, {0, 1}}), {0, 1e200, 0});
  EXPECT_THAT(refusal_of<TooLarge>([&] { nearest(small); }), HasSubstr("the power at the vertex"));
}

TEST(WeightedLines, ReachIntoRegionsThatTheyDoNotBound) {
  const Lines lines{Line::through({0, 0}, {4, 0}), Line::through({0, 0}, {0, 4}),
                    Line::through({4, 0}, {0, 4}), Line::through({0, -9}, {1, -9})};
  const Diagram diagram = nearest(weighted(Sites(lines), {1, 1, 1, 100}));
  EXPECT_EQ(Locator(diagram).locate({1, 1}).site, 3U);
  EXPECT_TRUE(std::ranges::any_of(diagram.faces_of(3), &Face::bounded));
}

TEST(WeightedLines, AreMeasuredInTheirMetric) {
  for (const auto& [metric, distance, nearest_point] :
       {std::tuple(Metric::l2, 4.8, Point{2.88, 3.84}), std::tuple(Metric::l1, 6.0, Point{0, 6}),
        std::tuple(Metric::linf, 24.0 / 7, Point{24.0 / 7, 24.0 / 7})}) {
    const Locator locator(
        nearest(weighted(Sites(Lines{Line::from_coefficients(3, 4, 24)}), {2}, metric)));
    const Location found = locator.locate({0, 0});
    EXPECT_DOUBLE_EQ(found.distance, distance / 2);
    EXPECT_LT(magnitude(locator.nearest_point({0, 0}, found) - nearest_point), 1e-14);
  }
}

TEST(WeightedLines, TakeTheWholeRangeOfWeights) {
  for (std::size_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    std::vector<double> weights(6);
    for (double& weight : weights) weight = std::pow(10.0, 25 * random.whole(-2, 2));
    for (double& weight : weights) weight = std::clamp(weight, 1e-50, 1e50);
    expect_right(weighted(Sites(make_lines("uniform", 6, seed)), weights, all_metrics[seed % 3]));
  }
}

// The middle region has more owners than the locator scans.
// The reciprocal of such a short direction overflows the filters. Scaling by two changes nothing.
TEST(WeightedLines, MayGoThroughPointsThatAreVeryClose) {
  const auto faces_at = [](double scale, Mode mode, Metric metric) {
    std::vector<Line> lines;
    for (Random random(5); lines.size() < 14;)
      lines.push_back(
          Line::through(scale * random.grid_point(0, 999), scale * random.grid_point(0, 999)));
    const Diagram diagram(weighted(Sites(lines), make_weights("whole", 14), metric), mode);
    std::vector<std::uint32_t> sites;
    for (const Face face : diagram.faces()) sites.push_back(face.site());
    return sites;
  };
  for (const Mode mode : both_modes) {
    for (const Metric metric : {Metric::l2, Metric::l1, Metric::linf}) {
      for (const double scale : {0x1p-1005, 0x1p-1007, 0x1p-1060})
        EXPECT_EQ(faces_at(scale, mode, metric), faces_at(1, mode, metric));
    }
  }
}

TEST(WeightedLines, AreLocatedInARegionOfManySides) {
  Lines lines;
  for (int i = 0; i < 24; ++i) {
    const Point at{std::cos(i * std::numbers::pi / 12), std::sin(i * std::numbers::pi / 12)};
    lines.push_back(Line::along(at, left_normal(at)));
  }
  const Diagram diagram = nearest(weighted(Sites(lines), make_weights("uniform", lines.size())));
  const Locator locator(diagram);
  for (const Point p : make_points("uniform", 60)) {
    const Point query = 1.4 * (p - Point{0.5, 0.5});
    EXPECT_EQ(locator.locate(query).site, exact_weighted_owner(diagram, query));
  }
}

TEST(WeightedLines, HaveASmallestCircle) {
  const Lines parallel{Line::through({0, 0}, {1, 0}), Line::through({0, 6}, {1, 6}),
                       Line::through({0, 3}, {1, 3})};
  const Circle between = smallest_circle(farthest(weighted(Sites(parallel), {1, 2, 0.75})));
  EXPECT_EQ(between.center.y, 2);
  EXPECT_EQ(between.radius, 2);

  for (std::size_t seed = 0; seed < 9; ++seed) {
    const Diagram diagram =
        farthest(weighted(Sites(make_lines("uniform", 8, seed)), make_weights("uniform", 8, seed),
                          all_metrics[seed % 3]));
    const Circle circle = smallest_circle(diagram);
    const Locator locator(diagram);
    EXPECT_NEAR(locator.locate(circle.center).distance, circle.radius, 1e-12);
    Random random(seed);
    for (int i = 0; i < 30; ++i)
      EXPECT_GT(locator.locate(circle.center + 0.01 * random.normal()).distance, circle.radius);
  }
}

TEST(Weights, GiveTheSameTablesOnAnyNumberOfThreads) {
  const auto rows_of = [](const Diagram& diagram) {
    std::vector<double> rows;
    for (const auto [origin, face, next] : diagram.tables().half_edges)
      rows.insert(rows.end(), {1.0 * origin, 1.0 * face, 1.0 * next});
    for (const auto [x, y] : diagram.tables().vertices) rows.insert(rows.end(), {x, y});
    return rows;
  };
  for (const auto& [sites, mode] :
       {std::pair(with_powers(Sites(make_points("uniform", 70'000)), "uniform", 1), Mode::nearest),
        std::pair(weighted(Sites(make_lines("uniform", 9000)), make_weights("uniform", 9000)),
                  Mode::farthest),
        std::pair(weighted(Sites(make_lines("uniform", 70)), make_weights("uniform", 70)),
                  Mode::nearest)}) {
    EXPECT_TRUE(rows_of(Diagram(sites, mode, {.threads = 1})) ==
                rows_of(Diagram(sites, mode, {.threads = 4})));
  }
}

TEST(Weights, AreRefusedWhereTheyDoNotFit) {
  Sites points(Points{{0, 0}, {1, 0}, {0, 1}});
  Sites lines(make_lines("uniform", 3));
  Sites segments(make_segments("disjoint", 3));
  const std::vector<double> three{1, 2, 3};
  EXPECT_THAT(refusal_of<InvalidOption>([&] { points.set_weights(three); }),
              HasSubstr("points take powers or radii"));
  EXPECT_THAT(refusal_of<InvalidOption>([&] { lines.set_radii(three); }),
              HasSubstr("lines take weights"));
  EXPECT_THAT(refusal_of<InvalidOption>([&] { segments.set_metric(Metric::l1); }),
              HasSubstr("is for lines"));
  EXPECT_THAT(refusal_of<InvalidOption>([&] { points.set_powers(std::array{1.0}); }),
              HasSubstr("3 records and 1"));
  EXPECT_THAT(refusal_of<InvalidSite>([&] { points.set_radii(std::array{1.0, -1.0, 1.0}); }),
              HasSubstr("site 1: the radius is -1"));
  EXPECT_THAT(refusal_of<InvalidSite>([&] { lines.set_weights(std::array{1.0, 1.0, 0.0}); }),
              HasSubstr("site 2: the weight is 0"));
  EXPECT_FALSE(points.is_weighted() || lines.is_weighted());

  points.set_radii(three);
  EXPECT_THAT(refusal_of([&] { points.add(Point{}); }), HasSubstr("add all sites before"));
  EXPECT_THAT(refusal_of([&] { nearest(points, {.algorithm = Algorithm::sweep}); }),
              HasSubstr("takes no weights"));
  EXPECT_THAT(refusal_of([&] { smallest_circle(farthest(points)); }), HasSubstr("takes no powers"));
  EXPECT_THAT(refusal_of([&] { spanning_tree(nearest(points)); }), HasSubstr("takes no powers"));
  EXPECT_THAT(refusal_of([&] { SphereDiagram(points, Mode::nearest); }),
              HasSubstr("takes no weights"));
  const Sites many = weighted(Sites(make_lines("uniform", 2000)), make_weights("uniform", 2000));
  EXPECT_THAT(refusal_of<TooLarge>([&] { nearest(many, {.max_memory = 1 << 30}); }),
              HasSubstr("would need about"));
}

}  // namespace
}  // namespace nearfar::testing
