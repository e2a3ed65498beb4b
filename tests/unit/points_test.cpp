#include <set>

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

TEST(Points, LargerDiagramsAreProvedRight) {
  for_each_input(SiteKind::points, {130}, [](const Sites& sites) {
    for (const Mode mode : both_modes) EXPECT_EQ(fault_in(Diagram(sites, mode)), "");
  });
}

TEST(Points, TheSweepAgreesWithTheMerge) {
  for_each_input(SiteKind::points, {1, 2, 3, 4, 7, 30, 300}, [](const Sites& sites) {
    EXPECT_EQ(topology_of(nearest(sites, {.algorithm = Algorithm::sweep})),
              topology_of(nearest(sites)));
  });
}

TEST(Points, TheSweepAgreesWhereTheMergeRunsInParallel) {
  for (const std::string family : {"outlier", "duplicates", "clusters"}) {
    const Sites sites(make_points(family, 40'000));
    std::vector<Triangle> merged = triangulate(nearest(sites));
    std::vector<Triangle> swept = triangulate(nearest(sites, {.algorithm = Algorithm::sweep}));
    std::ranges::sort(merged);
    std::ranges::sort(swept);
    EXPECT_TRUE(merged == swept) << family;
  }
}

TEST(Points, ALatticeHasOnlyVerticesOfDegreeFour) {
  EXPECT_EQ(counts_of(nearest(make_points("decimal-lattice", 900))),
            (Counts{29 * 29, 2 * 29 * 30, 900}));
}

TEST(Points, TheLowestRepeatTakesTheFace) {
  const Diagram diagram = nearest(Points{{1, 1}, {0, 0}, {1, 1}, {-0.0, 0}, {2, 0}});
  for (const std::size_t site : {0, 1, 4}) EXPECT_EQ(diagram.faces_of(site).size(), 1U);
  for (const std::size_t site : {2, 3}) EXPECT_TRUE(diagram.faces_of(site).empty());
}

TEST(Triangles, HaveEmptyOrFullCirclesAndTileTheHull) {
  for_each_input(SiteKind::points, {3, 20}, [](const Sites& sites) {
    const std::span<const Point> p = sites.points();
    for (const Mode mode : both_modes) {
      std::set<std::pair<std::size_t, std::size_t>> sides;
      for (const auto& [a, b, c] : triangulate(Diagram(sites, mode))) {
        EXPECT_EQ(exact_orientation(p[a], p[b], p[c]), 1);
        for (const Point d : p)
          EXPECT_NE(exact_in_circle(p[a], p[b], p[c], d), mode == Mode::nearest ? 1 : -1);
        for (const auto& side : {std::pair(a, b), std::pair(b, c), std::pair(c, a)})
          EXPECT_TRUE(sides.insert(side).second);
      }
      for (const auto& side : sides) {
        const auto beyond = [&](Point d) {
          return exact_orientation(p[side.first], p[side.second], d) < 0;
        };
        EXPECT_EQ(sides.contains({side.second, side.first}), std::ranges::any_of(p, beyond));
      }
      EXPECT_EQ(sides.empty(), convex_hull(sites).size() < 3);
    }
  });
}

}  // namespace
}  // namespace nearfar::testing
