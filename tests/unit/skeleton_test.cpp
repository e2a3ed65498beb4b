#include "helpers.hpp"

#include "support/derived/records.hpp"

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
}

Sites sites_of(const Polygon& polygon) {
  Sites sites;
  sites.add(polygon);
  return sites;
}

const Polygon square{{{{0, 0}, {4, 0}, {4, 4}, {0, 4}}}};
const Polygon pierced_bar{
    {{{0, 0}, {100, 0}, {100, 10}, {0, 10}}, {{49, 4}, {51, 4}, {51, 6}, {49, 6}}}};
const Polygon chamfered_bar{{{{0, 0}, {99, 0}, {100, 1}, {100, 9}, {99, 10}, {0, 10}}}};

TEST(Skeletons, PruningLeavesNoHook) {
  EXPECT_THAT(skeleton(chamfered_bar, {.prune = 5}).branches.at(0).points,
              ::testing::UnorderedElementsAre(Point{5, 5}, Point{95, 5}));
  EXPECT_EQ(skeleton(chamfered_bar, {.prune = 1}).branches.size(), 5U);
  EXPECT_LT(length_of(skeleton(chamfered_bar, {.prune = 1})), 90 + 10 * std::sqrt(2) + 2 * 4.7);

  const SkeletonGraph graph = skeleton_graphs(sites_of(square), {.prune = 9})[0];
  EXPECT_EQ(graph.nodes.size(), 1U);
  EXPECT_TRUE(graph.branches.empty());
  EXPECT_EQ(skeleton(square, {.prune = 9}).branches.at(0).points, Points(2, {2, 2}));
}

TEST(Skeletons, PruningKeepsTheCentrelinePastAHole) {
  const SkeletonGraph graph = skeleton_graphs(sites_of(pierced_bar), {.prune = 50})[0];
  Points nodes;
  for (const SkeletonGraph::Node& node : graph.nodes) nodes.push_back(node.at);
  EXPECT_THAT(nodes, ::testing::UnorderedElementsAre(Point{5, 5}, Point{44, 5}, Point{56, 5},
                                                     Point{95, 5}));
  EXPECT_EQ(graph.branches.size(), 4U);
}

TEST(Skeletons, HaveRadiiThatCanBeInterpolatedWhateverElseIsInTheFile) {
  Sites sites = sites_of({{{{0, 0},
                            {9, 0},
                            {10, 4},
                            {11, 0},
                            {20, 0},
                            {20, 10},
                            {11, 10},
                            {10, 6},
                            {9, 10},
                            {0, 10}}}});
  const std::vector<Segment> sides(sites.segments().begin(), sites.segments().end());
  sites.add(Point{1e9, 1e9});
  const Skeleton found = skeletons(sites).at(0);
  double narrowest = 9;
  for (const auto& [points, radii] : found.branches) {
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (points[i].x == 10) narrowest = radii[i];
      for (const double share : {0.2, 0.5, 0.8}) {
        const Point p = points[i - 1] + share * (points[i] - points[i - 1]);
        EXPECT_NEAR(std::lerp(radii[i - 1], radii[i], share), clearance(sides, p),
                    1e-4 * std::sqrt(500));
      }
    }
  }
  EXPECT_EQ(narrowest, 1);
}

TEST(Skeletons, KeepNodesApartThatRoundToOnePoint) {
  const Polygon nearly_square{{{{1e6, 0}, {1e6 + 4, 1e-30}, {1e6 + 4, 4}, {1e6, 4}}}};
  EXPECT_EQ(skeleton_graphs(sites_of(square))[0].nodes.size(), 5U);
  EXPECT_EQ(skeleton_graphs(sites_of(nearly_square))[0].nodes.size(), 6U);
  EXPECT_EQ(skeleton(nearly_square).branches.size(), 4U);
}

TEST(Centerlines, AreALineAPointOrALoop) {
  const auto points = [](const Polygon& polygon, bool extend) {
    return centerline(polygon, {.extend = extend}).parts.at(0).points;
  };
  EXPECT_EQ(points(chamfered_bar, false), (Points{{5, 5}, {95, 5}}));
  EXPECT_EQ(points(chamfered_bar, true), (Points{{0, 5}, {5, 5}, {95, 5}, {100, 5}}));
  EXPECT_EQ(points(square, true), (Points{{2, 2}}));
  EXPECT_EQ(points(pierced_bar, false).front(), (Point{5, 5}));
  EXPECT_EQ(points(pierced_bar, false).back(), (Point{95, 5}));
  const Polygon road{{square.rings[0], {{1, 1}, {3, 1}, {3, 3}, {1, 3}}}};
  EXPECT_EQ(points(road, true).front(), points(road, true).back());
  EXPECT_NEAR(centerline(road).length, 11.5, 0.2);
}

TEST(Centerlines, FollowATaperButEnterNoHair) {
  const AxisPath taper = centerline(Polygon{{{{0, -1}, {50, 0}, {0, 1}}}}).parts.at(0);
  EXPECT_NEAR(taper.points.back().x, 50, 1e-4);
  EXPECT_NEAR(taper.radii.back(), 1e-6 * taper.radii.front(), 1e-12);
  const Polygon hairy{{{{0, 0}, {10, 0}, {10, 2}, {5 + 1e-9, 2}, {5, 90}, {5, 2}, {0, 2}}}};
  EXPECT_NEAR(centerline(hairy).length, 8, 1e-6);
}

TEST(Centerlines, AreWithinOnePercentOfTheBestAmongManyHoles) {
  for (std::size_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    Polygon sieve{{{{0, 0}, {9, 0}, {9, 6}, {0, 6}}}};
    for (int hole = 0; hole < 6; ++hole) {
      const Point low{3 * (hole % 3) + random.real(), (hole < 3 ? 0 : 3) + random.real()};
      if (seed % 3 == 0 || hole < 2)
        sieve.rings.push_back({low, low + Point{1.9, 0.1}, low + Point{1, 1.9}});
    }
    const SkeletonGraph graph = skeleton_graphs(sites_of(sieve), {.tolerance = 0.02})[0];
    EXPECT_EQ(fault_in(centerline(sieve, {.tolerance = 0.02}), graph, 0), "") << seed;
    EXPECT_THAT(fault_in(centerline(square), graph, 0), HasSubstr("better"));
  }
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

TEST(Centerlines, OfACrescentWhoseTipsTouchRunsFromTipToTip) {
  for (const double unit : {1.0, 1e-320}) {
    Ring ring{{29, 9}, {5, 21}, {27, 9}, {3, 27}, {3, 19}, {-1, -1}};
    for (Point& corner : ring) corner = unit * corner;
    Sites sites;
    sites.add(Polygon{{ring}});
    const double tolerance = unit / 4;
    const Centerline found = centerlines(sites, {.tolerance = tolerance}).at(0);
    EXPECT_EQ(fault_in(found, skeleton_graphs(sites, {.tolerance = tolerance}).at(0), tolerance),
              "");
    for (const Point end : {found.parts.at(0).points.front(), found.parts.at(0).points.back()})
      EXPECT_LE(length(end - unit * Point{23, 12}), unit / 500);
  }
}

}  // namespace
}  // namespace nearfar::testing
