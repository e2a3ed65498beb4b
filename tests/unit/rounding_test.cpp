#include "helpers.hpp"
#include "planar/overlay.hpp"
#include "planar/parts.hpp"
#include "planar/snap_rounding.hpp"

namespace nearfar::testing {
namespace {

using planar::Border;

bool cross_properly(const Segment& s, const Segment& t) {
  const auto parts = [](const Segment& line, const Segment& ends) {
    return exact_orientation(line.start, line.end, ends.start) *
               exact_orientation(line.start, line.end, ends.end) <
           0;
  };
  return parts(s, t) && parts(t, s);
}

/// Boxes of a few doubles, in which most pixels are hot and many corners of pixels are hit, and
/// boxes of many, whose sides are off the grid.
const std::array<Box, 5> boxes{{{{1, -3}, {1 + 0x1p-49, -3 + 0x1p-48}},
                                {{1 - 0x1p-53, 5}, {1, 5 + 0x1p-45}},
                                {{-0x1p-1071, 0}, {0x1p-1070, 0x1p-1070}},
                                {{-0.1, 1e-300}, {0.7, 0.3}},
                                {{-3e99, -1}, {1e100, 0.1}}}};

Point place_in(Box box, Random& random) {
  const Point share = random.index(2) == 0 ? random.point() : 0.25 * random.grid_point(0, 4);
  const Point size = box.high - box.low;
  return {std::min(box.high.x, box.low.x + share.x * size.x),
          std::min(box.high.y, box.low.y + share.y * size.y)};
}

TEST(SnapRounding, LeavesNoCrossingAndMovesNothingFar) {
  for (std::size_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const Box box = boxes[seed % boxes.size()];
    std::vector<Border> borders(9);
    for (Index i = 0; i < borders.size(); ++i)
      borders[i] = {{place_in(box, random), place_in(box, random)}, i, planar::outside};
    const std::vector<Border> links = planar::snap_round(borders, box, 0);
    ASSERT_FALSE(links.empty());
    const double allowed = 0x1p-45 * std::max({magnitude(box.low), magnitude(box.high), 0x1p-1022});
    for (const Border& link : links) {
      EXPECT_LE(distance_to(Sites(Segments{borders[link.left].segment}), 0, link.segment.end),
                allowed);
      for (const Border* other = links.data(); other != &link; ++other)
        ASSERT_FALSE(cross_properly(link.segment, other->segment)) << seed;
    }
  }
}

// Triangles lie over a cell that has the whole box. With no plain round, snap rounding does it all.
TEST(SnapRounding, KeepsTheBoxCoveredAndTheOwnersRight) {
  for (std::size_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const Box box = boxes[seed % boxes.size()];
    std::vector<Polygon> shapes;
    std::vector<Border> borders;
    for (Index i = 0; i < 5; ++i) {
      Ring ring{place_in(box, random), place_in(box, random), place_in(box, random)};
      if (exact_orientation(ring[0], ring[1], ring[2]) < 0) std::swap(ring[0], ring[1]);
      if (i == 4) ring = planar::corners_of(box);
      for (std::size_t k = 0; k < ring.size(); ++k)
        borders.push_back({{ring[k], ring[(k + 1) % ring.size()]}, i, planar::outside});
      shapes.push_back({{ring}});
    }
    const auto map = planar::overlay(borders, box, {}, 0, 0);
    ASSERT_TRUE(map->is_in_doubles());
    for (const auto& [segment, left, right] : map->rounded_borders()) {
      if (left != planar::outside && right != planar::outside) continue;
      const auto [a, b] = segment;
      EXPECT_TRUE((a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
                  (a.y == b.y && (a.y == box.low.y || a.y == box.high.y)))
          << seed;
    }
    const std::vector<planar::CellPart> parts = parts_of(*map);
    for (int i = 0; seed % boxes.size() >= 3 && i < 20; ++i) {
      const Point size = box.high - box.low;
      const Point p = box.low + Point{random.real() * size.x, random.real() * size.y};
      const auto holds = [&](const Polygon& polygon) { return is_inside(polygon, p); };
      const auto part = std::ranges::find_if(parts, holds, &planar::CellPart::polygon);
      ASSERT_NE(part, parts.end());
      EXPECT_EQ(part->cell, std::ranges::find_if(shapes, holds) - shapes.begin()) << seed;
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
