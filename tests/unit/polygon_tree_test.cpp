#include "planar/polygon_tree.hpp"

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

bool holds_by_scanning(const std::vector<Polygon>& polygons, Point p) {
  return std::ranges::any_of(polygons, [&](const Polygon& polygon) {
    for (const Ring& ring : polygon.rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (lies_on({ring[i], ring[(i + 1) % ring.size()]}, p)) return true;
      }
    }
    return is_inside(polygon, p);
  });
}

// Small rings that cross and overlap, on a grid, so that rays pass through many corners.
TEST(PolygonTrees, HoldWhatAScanOfAllSidesDoes) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    std::vector<Polygon> polygons(1 + random.index(4));
    for (Polygon& polygon : polygons) {
      polygon.rings.resize(random.index(4));
      for (Ring& ring : polygon.rings) {
        Point at = random.grid_point(-5, 5);
        ring.resize(random.index(12));
        for (Point& corner : ring) corner = at = at + random.grid_point(-2, 2);
      }
    }
    const planar::PolygonTree tree(polygons);
    for (int i = 0; i < 60; ++i) {
      const Point p = 0.5 * random.grid_point(-16, 16);
      ASSERT_EQ(tree.contains(p), holds_by_scanning(polygons, p)) << round << ' ' << p;
    }
  }
}

TEST(PolygonTrees, TellThePlacesInACombInFewSteps) {
  for (const Point tooth : {Point{0, 1e5}, Point{1e5, 1e5}}) {
    Ring ring{{40'000, -1}, {0, -1}};
    for (int i = 0; i < 40'000; i += 2) {
      const Point foot{static_cast<double>(i), 0};
      ring.insert(ring.end(), {foot, foot + tooth, foot + tooth + Point{1, 0}, foot + Point{1, 0}});
    }
    const planar::PolygonTree tree(std::vector{Polygon{{ring}}});
    for (const int gap : {0, 1, 777, 20'000, 39'998}) {
      const Point p = 0.5 * tooth + Point{gap + 0.5, 0};
      EXPECT_EQ(tree.plainly_contains({p, p + Point{0.1, 0.1}}), gap % 2 == 0) << p;
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
