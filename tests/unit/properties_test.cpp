// The fuzzer's scenes from fixed seeds, and proof that their validators can refuse.
#include "support/derived/properties.hpp"

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

TEST(Properties, HoldOnAwkwardScenes) {
  for (const Property& property : properties()) {
    for (std::size_t seed = 0; seed < (property.name.starts_with("locate") ? 60 : 160); ++seed)
      ASSERT_EQ(property.fault_for(scene_bytes(seed)), "") << property.name << ", seed " << seed;
  }
}

TEST(Scenes, ReachDecimalAndNearlyTouchingSites) {
  const auto expect_scene = [](const std::vector<std::uint8_t>& bytes, const Segments& segments,
                               Point query) {
    const Scene scene = decode_scene(bytes, std::array{Cast::segments});
    EXPECT_TRUE(std::ranges::equal(scene.sites.segments(), segments)) << describe(scene);
    EXPECT_THAT(scene.queries, ::testing::Contains(query));
  };
  expect_scene(
      {0, 3, 1, 2, 0, 0, 1, 1, 0, 6, 16, 0, 7, 0, 0, 7, 19, 0, 0, 3, 7, 7, 4, 7, 0, 13, 13},
      {{{0, 0}, {0.5, 1.5}}, {{0, 0}, {0.6, 1.8}}, {{0.2, 0.6}, {0.2, 0.6}}}, {5, 5});
  expect_scene({0, 3, 1, 2, 0, 0, 1, 1, 0, 22, 8, 0, 0, 10, 4, 0, 25, 9, 3, 0, 13, 5, 7, 0, 3, 8},
               {{{0, 0}, {2.1, 0.7}}, {{0.9, 0.3}, {2.4, 0.8}}, {{1.2, 0.4}, {1.2, 0.4}}}, {-5, 0});
  expect_scene(
      {0, 11, 0, 2, 0, 0, 0, 1, 15, 1, 1, 0, 0, 15, 0, 1, 3, 0, 1, 1, 0, 7, 3, 0, 2, 1, 10},
      {{{-1, 0}, {1e-30, 0}}, {{-1, 1e-14}, {0, 0}}, {{0, 0}, {1, 0}}}, {-0.5, 0});
}

/// A square, and a strip that shares a wall with it and has a point inside.
Sites plots() {
  Sites sites;
  sites.add(Polygon{{{{0, 0}, {2, 0}, {2, 2}, {0, 2}}}});
  sites.add(Polygon{{{{2, 0}, {8, 0}, {8, 2}, {2, 2}}}});
  sites.add(Point{5, 1});
  return sites;
}

TEST(DerivedValidators, RefuseTheAnswerToAnotherQuestion) {
  const Sites sites = plots();
  const Diagram diagram = nearest(sites);
  const Points queries{{2, 1}, {5, 1.25}};
  EXPECT_THAT(fault_in(Locator(diagram), diagram, {.filled = true}, queries), HasSubstr("owner"));
  EXPECT_THAT(fault_in(cells(diagram), diagram, {.filled = true}), HasSubstr("another's place"));
  EXPECT_THAT(fault_in_neighbors({{1}, {0}, {}}, cells(diagram), diagram, {}),
              HasSubstr("no neighbours"));
  EXPECT_THAT(fault_in_neighbors({{1, 2}, {0, 2}, {0, 1}}, cells(diagram), diagram, {}),
              HasSubstr("no border"));
  EXPECT_THAT(fault_in(cell_areas(cells(diagram, {.filled = true})), cells(diagram)),
              HasSubstr("area is wrong"));
  EXPECT_THAT(fault_in(skeletons(sites, {.prune = 1})[1], sites, {.tolerance = 1e-3}),
              HasSubstr("misses a disk"));
  EXPECT_THAT(fault_in(record_tree(diagram), sites, {.filled = true}), HasSubstr("wrong length"));
  EXPECT_THAT(fault_in_hull(convex_hulls(sites)[0], sites), HasSubstr("outside"));

  const Sites kite(Points{{0, 0}, {4, -1}, {8, 0}, {4, 1}});
  EXPECT_THAT(fault_in(triangulate(farthest(kite)), nearest(kite)), HasSubstr("in-circle"));
  const Diagram corner = nearest(Segments{{{0, 0}, {2, 0}}, {{0, 0}, {0, 2}}});
  EXPECT_THAT(fault_in(Locator(corner), corner, {.ties = Ties::cells}, Points{{-3, -1}}),
              HasSubstr("record's cell"));
}

TEST(DerivedValidators, RefuseCirclesThatFitButAreNotTheBest) {
  const Sites pair(Points{{-3, 0}, {3, 0}});
  const Circle loose{{0, 4}, 5, {0, 1}};
  EXPECT_THAT(fault_in_smallest(loose, farthest(pair)), HasSubstr("smaller"));
  EXPECT_THAT(fault_in_enclosing(loose, pair), HasSubstr("smaller"));
  EXPECT_THAT(fault_in_largest_empty(loose, nearest(pair), {.box = Box{{-1, 0}, {2, 4 + 1e-9}}}),
              HasSubstr("larger"));
  EXPECT_THAT(fault_in_inscribed(Circle{{4, 1}, 1, {4, 6}}, plots(), 1, FillRule::even_odd),
              HasSubstr("middle"));
  const Sites oval(Points{{8, 1}, {1, 7}, {-6, 1}, {1, -5}});
  EXPECT_THAT(fault_in(Annulus{{2, 1}, 6, 8}, oval), HasSubstr("thinner"));
  EXPECT_THAT(fault_in(Gap{12, {1, 3}, {{1, 7}, {1, -5}}}, oval), HasSubstr("larger"));
}

}  // namespace
}  // namespace nearfar::testing
