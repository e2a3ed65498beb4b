#include "helpers.hpp"

namespace nearfar::testing {
namespace {

double length_of(const Skeleton& found) {
  double sum = 0;
  for (const Branch& branch : found.branches) {
    for (std::size_t i = 1; i < branch.points.size(); ++i)
      sum += length(branch.points[i] - branch.points[i - 1]);
  }
  return sum;
}

const Polygon plank{{{{0, 0}, {4, 0}, {10, 0}, {10, 2}, {0, 2}}}};

TEST(Skeletons, OfARectangleWithAStraightCorner) {
  Polygon clockwise = plank;
  std::ranges::reverse(clockwise.rings[0]);
  for (const Polygon& polygon : {plank, clockwise}) {
    EXPECT_EQ(skeleton(polygon).branches.size(), 5U);
    EXPECT_NEAR(length_of(skeleton(polygon)), 8 + 4 * std::sqrt(2), 1e-12);
  }
}

TEST(Skeletons, PruningDropsOnlyWhatAddsLessThanTheReach) {
  EXPECT_EQ(skeleton(plank, {.prune = 0.41}).branches.size(), 5U);
  const Skeleton pruned = skeleton(plank, {.prune = 0.42});
  ASSERT_EQ(pruned.branches.size(), 1U);
  EXPECT_THAT(pruned.branches[0].radii, ::testing::Each(1));
  EXPECT_EQ(length_of(pruned), 8);
  EXPECT_EQ(skeleton(Polygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}}, {.prune = 9}).branches.size(),
            1U);
}

TEST(Skeletons, APrunedRiverIsOneCentreline) {
  Random random(1);
  Ring banks(400);
  for (std::size_t i = 0; i < 200; ++i) {
    const double x = static_cast<double>(i) / 2;
    banks[i] = {x, 5 * std::sin(x / 7) - 1 - 0.2 * random.real()};
    banks[399 - i] = {x, 5 * std::sin(x / 7) + 1 + 0.2 * random.real()};
  }
  EXPECT_GT(skeleton(Polygon{{banks}}).branches.size(), 100U);
  const Skeleton pruned = skeleton(Polygon{{banks}}, {.prune = 2});
  ASSERT_EQ(pruned.branches.size(), 1U);
  EXPECT_GT(std::abs(pruned.branches[0].points.front().x - pruned.branches[0].points.back().x), 97);
}

TEST(Skeletons, KeepTheLoopRoundAHole) {
  const Polygon frame{{{{0, 0}, {9, 0}, {9, 9}, {0, 9}}, {{3, 3}, {6, 3}, {6, 6}, {3, 6}}}};
  const Skeleton loop = skeleton(frame, {.prune = 100});
  ASSERT_EQ(loop.branches.size(), 1U);
  EXPECT_EQ(loop.branches[0].points.front(), loop.branches[0].points.back());

  // One ring that goes in and out along a slit fills the same area.
  const Polygon keyhole{
      {{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}, {3, 3}, {3, 6}, {6, 6}, {6, 3}, {3, 3}}}};
  EXPECT_NEAR(length_of(skeleton(keyhole)), length_of(skeleton(frame)), 1e-9);
}

// A ring and all that its even-odd fill has inside: the skeleton is the inner part of its diagram.
TEST(Skeletons, OfTangledRingsLieInsideAndReachEveryInnerVertex) {
  for (std::size_t seed = 0; seed < 60; ++seed) {
    const Polygon tangle{
        {make_points(seed % 2 == 0 ? "uniform" : "small-grid", 4 + seed % 7, seed)}};
    Sites sides;
    sides.add(tangle);
    const Diagram diagram = nearest(sides);
    Points on_skeleton;
    for (const Branch& branch : skeleton(tangle).branches) {
      ASSERT_EQ(branch.points.size(), branch.radii.size());
      for (std::size_t i = 0; i < branch.points.size(); ++i) {
        const Point p = branch.points[i];
        on_skeleton.push_back(p);
        EXPECT_TRUE(branch.radii[i] == 0 || is_inside(tangle, p)) << seed;
        // Only on the grid can sides overlap, and so cancel.
        EXPECT_TRUE(seed % 2 == 1 ||
                    std::abs(branch.radii[i] - extreme_distance(diagram, p)) < 1e-12)
            << seed;
      }
    }
    for (const Vertex vertex : diagram.vertices()) {
      if (seed % 2 == 1 || vertex.radius() == 0 || !is_inside(tangle, vertex.at())) continue;
      EXPECT_TRUE(std::ranges::any_of(on_skeleton, [&](Point p) {
        return length(p - vertex.at()) < 1e-12;
      })) << seed;
    }
  }
}

TEST(Skeletons, GoRoundACrackThatRoundingCloses) {
  Sites sites;
  sites.add(Polygon{
      {{{0, -1}, {3, 5}, {-1, 5}, {3, 5 + 0x1p-50}, {0, 6}}, {{3, 3}, {0, 6}, {2, 1}, {0, -1}}}});
  const SkeletonOptions options{.tolerance = 1e-3, .fill_rule = FillRule::nonzero};
  EXPECT_EQ(fault_in(skeletons(sites, options)[0], sites, options), "");
}

TEST(Skeletons, AreMadeForEachPolygonOnItsOwn) {
  Sites sites;
  sites.add(Point{5, 1});
  EXPECT_THAT(refusal_of([&] { skeletons(sites); }), HasSubstr("polygon"));
  sites.add(plank);
  sites.add(plank);
  const std::vector<Skeleton> found = skeletons(sites);
  ASSERT_EQ(found.size(), 2U);
  EXPECT_EQ(found[1].record, 2U);
  EXPECT_EQ(length_of(found[1]), length_of(skeleton(plank)));
}

}  // namespace
}  // namespace nearfar::testing
