#include "planar/hull.hpp"

#include <algorithm>
#include <array>

#include "exact/orientation.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {
namespace {

/// A region strictly inside the hull, whose points need not be sorted. It is made from the extremes
/// of a sample in eight directions. A point that is strictly to the left of every side of a closed
/// chain is inside that chain's hull, so any eight points would do, and rounding is harmless.
class Core {
 public:
  explicit Core(std::span<const Point> points) {
    constexpr std::array<Point, 8> directions{
        {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
    std::array<Point, 8> best{};
    best.fill(points[0]);
    for (std::size_t i = 0; i < points.size(); i += 37) {
      for (std::size_t k = 0; k < best.size(); ++k) {
        if (dot(points[i] - best[k], directions[k]) > 0) best[k] = points[i];
      }
    }
    // Inside this box, a point has one of them in each of its four quadrants.
    box_ = {{std::max(best[3].x, best[5].x), std::max(best[5].y, best[7].y)},
            {std::min(best[1].x, best[7].x), std::min(best[1].y, best[3].y)}};
    for (std::size_t k = 0; k < best.size(); ++k) {
      if (best[k] != best[(k + 1) % 8]) sides_.push_back({best[k], best[(k + 1) % 8]});
    }
  }

  [[nodiscard]] bool holds(Point p) const {
    if (p.x > box_.low.x && p.x < box_.high.x && p.y > box_.low.y && p.y < box_.high.y) return true;
    return sides_.size() > 2 && std::ranges::all_of(sides_, [&](const Segment& side) {
             return exact::orientation(side.start, side.end, p) > 0;
           });
  }

 private:
  Box box_{};
  std::vector<Segment> sides_;
};

bool turns_left_throughout(std::span<const IndexedPoint> ring) {
  const auto at = [&](std::size_t i) { return ring[i % ring.size()].at; };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (exact::orientation(at(i), at(i + 1), at(i + 2)) <= 0) return false;
  }
  return true;
}

}  // namespace

std::vector<IndexedPoint> hull_corners(std::span<const Point> points) {
  if (points.empty()) return {};
  const Core core(points);
  std::vector<IndexedPoint> candidates =
      gather<IndexedPoint>(points.size(), [&](Index i, std::vector<IndexedPoint>& found) {
        if (!core.holds(points[i])) found.push_back({points[i], i, 0});
      });
  const std::span<const IndexedPoint> sorted = sort_distinct(candidates);

  // Andrew's monotone chains: along the bottom, then back along the top.
  std::vector<IndexedPoint> hull;
  const auto extend = [&](const IndexedPoint& point, std::size_t fixed) {
    while (hull.size() > fixed &&
           exact::orientation(hull[hull.size() - 2].at, hull.back().at, point.at) <= 0) {
      hull.pop_back();
    }
    hull.push_back(point);
  };
  for (const IndexedPoint& point : sorted) extend(point, 1);
  const std::size_t bottom = hull.size();
  for (std::size_t i = sorted.size() - 1; i-- > 0;) extend(sorted[i], bottom);
  if (hull.size() > 1) hull.pop_back();
  NEARFAR_ASSERT(hull.size() < 3 || turns_left_throughout(hull));
  return hull;
}

}  // namespace nearfar::planar
