#include <thread>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

TEST_P(EachKind, LocatorsAgreeWithExactBruteForce) {
  for_each_input(GetParam(), {1, 2, 3, 7, 40}, [](const Sites& sites) {
    const bool only_big_integers_will_do = sites.magnitude() > 1e30 || sites.magnitude() < 1e-15;
    if (sites.kind() == SiteKind::segments && sites.size() > 3 && only_big_integers_will_do) return;
    for (const Mode mode : both_modes) {
      const Diagram diagram(sites, mode);
      EXPECT_EQ(fault_in(Locator(diagram), diagram), "");
    }
  });
}

TEST(Locators, FindTheirWayAmongFacesWithManyEdges) {
  Segments comb{{{0, 0}, {200, 0}}};
  for (int i = 1; i < 200; ++i) comb.push_back({{i * 1.0, 1.0 + i % 3}, {i * 1.0, 5}});
  for (const Sites& sites :
       {Sites(make_points("circle-and-center", 1500)), Sites(make_points("spiral", 1500)),
        Sites(make_segments("fan", 300)), Sites(make_segments("parallel", 300)), Sites(comb)}) {
    for (const Mode mode : both_modes) {
      const Diagram diagram(sites, mode);
      EXPECT_EQ(fault_in(Locator(diagram), diagram), "");
    }
  }
}

TEST(Locators, LeaveAHubByTheRightSpoke) {
  Segments half_fan = make_segments("fan", 80);
  half_fan.resize(30);
  for (int i = 0; i < 10; ++i) half_fan.push_back({{1, -1 - i * 0x1p-52}, {0, 0}});
  const Diagram diagram = nearest(half_fan);
  Points queries = make_points("circle", 160);
  queries.insert(queries.end(), {{0, 0}, {-1, -1}, {-1, -1 + 0x1p-50}, {-1, -1 + 0x1p-48}});
  const Locator locator(diagram);
  for (const Point query : queries) {
    const Point near = 0x1p-20 * query;  // in a batch, the hub may be its hint
    EXPECT_EQ(locator.locate(Points{{0, 0}, near})[1].site, exact_owner(diagram, near)) << near;
    EXPECT_EQ(locator.locate(query).site, exact_owner(diagram, query)) << query;
  }
}

TEST(Locators, GiveATieToASiteThatHasNoFace) {
  const Segments tee{{{0, 0}, {0, 0}}, {{-1, 0}, {1, 0}}};
  ASSERT_TRUE(nearest(tee).faces_of(0).empty());
  EXPECT_EQ(Locator(nearest(tee)).locate({0, -3}).site, 0U);
  EXPECT_EQ(Locator(nearest(tee)).locate({1e-300, -3}).site, 1U);

  const Diagram far = farthest(Segments{tee[1], tee[0]});
  ASSERT_TRUE(far.faces_of(0).empty());
  EXPECT_EQ(Locator(far).locate({0, -3}).site, 0U);
  EXPECT_EQ(Locator(far).locate({1e-300, -3}).site, 1U);
}

TEST(Locators, ByCellsGiveNoTieToASiteThatHasNoFaceThere) {
  const Segment bar{{-1, 0}, {1, 0}};
  const Segment stem{{0, 0}, {0, 1}};
  const LocatorOptions by_cells{.ties = Ties::cells};
  EXPECT_EQ(Locator(nearest(Segments{stem, bar}), by_cells).locate({0, -3}).site, 1U);
  EXPECT_EQ(Locator(farthest(Segments{bar, stem}), by_cells).locate({0, -3}).site, 1U);
  EXPECT_EQ(Locator(nearest(Segments{stem, bar}), by_cells).locate({0, 0}).site, 0U);
  EXPECT_EQ(Locator(farthest(Segments{bar, stem}), by_cells).locate({0, 0}).site, 0U);
}

TEST(Locators, DescendExactlyWhereRoundedSpokesMislead) {
  struct Case {
    Segments segments;
    Point query;
    double distance;
  };
  for (const auto& [segments, query, distance] : std::vector<Case>{
           {{{{0, 0}, {0.5, 1.5}}, {{0, 0}, {0.6, 1.8}}, {{0.2, 0.6}, {0.2, 0.6}}}, {5, 5}, 6.5115},
           {{{{0, 0}, {2.1, 0.7}}, {{0.9, 0.3}, {2.4, 0.8}}, {{1.2, 0.4}, {1.2, 0.4}}},
            {-5, 0},
            6.2129},
           {{{{-1, 0}, {1e-30, 0}}, {{-1, 1e-14}, {0, 0}}, {{0, 0}, {1, 0}}}, {-0.5, 0}, 0.5}}) {
    const Location found = Locator(farthest(segments)).locate(query);
    EXPECT_EQ(found.site, 2U) << query;
    EXPECT_NEAR(found.distance, distance, 5e-5) << query;
  }
}

// The long segment makes every vertex too coarse to steer by. A search that tried each branch in
// doubt would take hours here.
TEST(Locators, DescendOnceAmongVerticesThatAreAllInDoubt) {
  Segments segments{{{-1e13, 0}, {1e13, 0}}};
  for (int i = 0; i < 3000; ++i) {
    const Point p{2 * std::cos(i / 478.0), std::sin(i / 478.0)};
    segments.push_back({p, p});
  }
  const Diagram diagram = farthest(segments);
  const Locator locator(diagram);
  Random random(1);
  EXPECT_EQ(locator.locate({100, 37}).site, exact_owner(diagram, {100, 37}));
  for (int i = 0; i < 10; ++i) {
    const Point query = 3 * random.normal();
    EXPECT_EQ(locator.locate(query).site, exact_owner(diagram, query)) << query;
  }
}

TEST(Locators, CanBeSharedBetweenThreads) {
  const Locator locator(nearest(make_points("uniform", 2000)));
  const Points queries = make_points("uniform", 5000, 2);
  std::array<std::vector<Location>, 3> found;
  std::vector<std::jthread> threads;
  threads.reserve(found.size());
  for (auto& answers : found) threads.emplace_back([&] { answers = locator.locate(queries); });
  threads.clear();
  for (std::size_t i = 0; i < queries.size(); ++i) {
    for (const auto& answers : found) ASSERT_EQ(answers[i].site, locator.locate(queries[i]).site);
  }
}

TEST(Locators, RefuseWhatHasNoAnswer) {
  EXPECT_THAT(refusal_of([] { return Locator(Diagram()); }), HasSubstr("no site"));
  EXPECT_THAT(
      refusal_of([] { return Locator(nearest(Points{{0, 0}})).locate(Points{{0, 0}, {NAN, 0}}); }),
      HasSubstr("query 1"));
  EXPECT_THAT(refusal_of([] { return SpanLocator(Sites(Points{{0, 0}})); }),
              HasSubstr("two points"));
}

TEST(Spans, AreTheFarthestOfAllPairs) {
  for_each_input(SiteKind::points, {2, 3, 6, 15},
                 [](const Sites& sites) { EXPECT_EQ(fault_in(SpanLocator(sites), sites), ""); });
  const Span of_repeats = SpanLocator(Sites(Points{{1, 2}, {1, 2}})).locate({1, 2});
  EXPECT_EQ(std::tuple(of_repeats.site, of_repeats.other, of_repeats.distance),
            std::tuple(0U, 1U, 0.0));
}

TEST(SitesAlong, HoldTheOwnersOfAllPlacesOfThePathAndFewOthers) {
  for (const SiteKind kind : {SiteKind::points, SiteKind::segments}) {
    for_each_input(kind, {1, 40}, [](const Sites& sites) {
      const auto [low, high] = default_window(sites);
      const Segment path{{low.x, low.y / 2 + high.y / 2}, {high.x, low.y / 2 + high.y / 2}};
      const std::vector<std::uint32_t> found = sites_along(sites, path);
      const Locator locator(nearest(sites));
      for (int i = 1; i < 200; ++i) {
        const Point place{std::clamp(low.x + i / 200.0 * (high.x - low.x), -1e100, 1e100),
                          path.start.y};
        ASSERT_THAT(found, ::testing::Contains(locator.locate(place).site));
      }
    });
  }
  const Sites many(make_points("uniform", 10'000, 1));
  EXPECT_LT(sites_along(many, {many.bounds().low, many.bounds().high}).size(), 500U);
  EXPECT_EQ(sites_along(Sites(Points(999)), {{-1, 1}, {1, 1}}).size(), 999U);
}

TEST(SitesAlong, HoldASiteThatOnlyTiesAtAnEnd) {
  // Sides of a right triangle in whole numbers, whose squares do not fit in doubles.
  for (int i = 1; i <= 200; ++i) {
    const double m = 30'000'001 + 7919.0 * i;
    const double n = 10'000'019 + 104'729.0 * i;
    const double far = 4 * (m * m + n * n);
    const Points points{{m * m + n * n, 0}, {m * m - n * n, 2 * m * n}, {0, far}, {-far, 0}};
    EXPECT_THAT(sites_along(Sites(points), {{0, 0}, {m * m, 0}}), ::testing::ElementsAre(0, 1));
  }
}

// The points of the row are all but collinear, so a sample that lacks the two beside it has
// vertices beyond any double.
TEST(Locate, ASampleWithAFarVertexIsDrawnAgain) {
  std::vector<Point> points(400);
  for (int i = 0; i < 400; ++i) points[i] = {1.0 * i, 0x1p-1070 * i * i};
  EXPECT_THROW(nearest(points), TooLarge);
  points.insert(points.end(), {{200, 1e3}, {200, -1e3}});
  const Locator locator(nearest(points));
  for (std::uint32_t i = 0; i < 400; ++i) EXPECT_EQ(locator.locate({i + 0.25, 3}).site, i);
  EXPECT_THROW(nearest(std::span(points).first(400)), TooLarge);
}

}  // namespace
}  // namespace nearfar::testing
