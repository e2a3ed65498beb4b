#include "inputs.hpp"
#include "nearfar/sphere_view.hpp"

namespace nearfar::testing {
namespace {

/// By the even-odd rule.
bool is_filled(const std::vector<Polygon>& polygons, Point p) {
  bool is_inside = false;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point a = ring[i - 1];
        const Point b = ring[i];
        if ((a.y > p.y) != (b.y > p.y))
          is_inside ^= p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x);
      }
    }
  }
  return is_inside;
}

TEST(SphereView, AFrameTakesTheNarrowWayRound) {
  const Box fiji = sphere_frame(Points{{177, -17}, {-178, -18}, {539, -16}});
  EXPECT_TRUE(fiji.low.x > 175 && fiji.low.x < 177 && fiji.high.x > -178 && fiji.high.x < -176);
  EXPECT_EQ(SphereView::map(fiji).point({-178, -18}), (Point{182, -18}));
  EXPECT_EQ(sphere_frame(make_places("uniform", 200)), whole_globe);
}

TEST(SphereView, EachPlaceInSightHasTheFillOfItsOwner) {
  for (const std::size_t count : {1, 2, 5}) {
    const SphereDiagram diagram = on_unit_sphere(make_places("uniform", count, count));
    const SphereLocator locator(diagram);
    const Cells cells = sphere_cells(diagram);
    for (const Point center : Points{{0, 0}, {180, 90}, {-60, -35}}) {
      const SphereView view = SphereView::globe(center);
      const Cells fills = view.fills(cells);
      for (const Point place : make_places("uniform", 12)) {
        const std::optional<Point> seen = view.point(place);
        EXPECT_EQ(seen.has_value(), angle_apart(place, center) < pi / 2);
        for (std::size_t cell = 0; seen && cell < count; ++cell)
          EXPECT_EQ(is_filled(fills[cell], *seen), cell == locator.locate(place).site);
      }
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
