#include "sites/contenders.hpp"

#include <algorithm>
#include <array>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::sites {

// Let a point p have a whole segment in each of its four open quadrants. From any place, one of
// those quadrants lies wholly beyond p, so its segment is farther than p is, and so farther than
// any segment through p. From a sample, this picks a segment far out in each diagonal direction.
// The points p that those four surround form a box, and a segment with an end or its middle inside
// that box is dropped.
std::vector<Index> contenders(std::span<const Segment> segments) {
  NEARFAR_ASSERT(!segments.empty());
  constexpr std::array<Point, 4> quadrants{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
  std::array<Point, 4> inner_corner{};
  inner_corner.fill({-HUGE_VAL, -HUGE_VAL});
  for (std::size_t i = 0; i < segments.size(); i += 13) {
    const auto [a, b] = segments[i];
    for (std::size_t k = 0; k < 4; ++k) {
      const auto [sx, sy] = quadrants[k];
      const Point corner{std::min(sx * a.x, sx * b.x), std::min(sy * a.y, sy * b.y)};
      if (corner.x + corner.y > inner_corner[k].x + inner_corner[k].y) inner_corner[k] = corner;
    }
  }
  const auto [ne, nw, sw, se] = inner_corner;
  const Point low{-std::min(nw.x, sw.x), -std::min(sw.y, se.y)};
  const Point high{std::min(ne.x, se.x), std::min(ne.y, nw.y)};

  // The tests are on twice the point: a rounded sum compares with a double as the true one does.
  const auto depth = [&](Point twice) {
    return std::min(std::min(twice.x - 2 * low.x, 2 * high.x - twice.x),
                    std::min(twice.y - 2 * low.y, 2 * high.y - twice.y));
  };
  return select_indices(segments.size(), [&](Index i) {
    const auto [a, b] = segments[i];
    return depth(a + b) <= 0 && depth(a + a) <= 0 && depth(b + b) <= 0;
  });
}

}  // namespace nearfar::sites
