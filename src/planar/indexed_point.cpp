#include "planar/indexed_point.hpp"

#include <algorithm>
#include <utility>

#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

void number(std::span<const Point> points, std::span<IndexedPoint> indexed) {
  NEARFAR_ASSERT(indexed.size() == points.size());
  for_each_index(points.size(), [&](std::size_t i) { indexed[i] = {points[i], to_index(i), 0}; });
}

// A radix sort on x, scaled to 31 bits, leaves short runs for the comparison sort unless the points
// crowd together. The key needs no error bound: rounding keeps order, so it never falls as x rises.
void sort_by_position(std::span<IndexedPoint> points) {
  if (points.empty()) return;
  const auto [left, right] =
      std::ranges::minmax(points, {}, [](const IndexedPoint& point) { return point.at.x; });
  const double per_length = 0x1p31 / std::max(right.at.x - left.at.x, 0x1p-900);
  Buffer<Keyed> order(points.size());
  for (Index i = 0; i < points.size(); ++i) {
    order[i] = {static_cast<std::uint32_t>((points[i].at.x - left.at.x) * per_length), i};
  }
  sort_by_key(order);
  const Buffer<IndexedPoint> given(points.begin(), points.end());
  for (Index i = 0; i < points.size(); ++i) points[i] = given[order[i].index];
  for (Index first = 0, last = 1; first < points.size(); first = last++) {
    while (last < points.size() && order[last].key == order[first].key) ++last;
    if (last - first == 1) continue;
    sort_interruptibly(points.subspan(first, last - first),
                       [](const IndexedPoint& a, const IndexedPoint& b) {
                         return a.at != b.at ? precedes(a.at, b.at) : a.index < b.index;
                       });
  }
  NEARFAR_ASSERT(std::ranges::is_sorted(points, precedes, &IndexedPoint::at));
}

std::span<IndexedPoint> sort_distinct(std::span<IndexedPoint> points) {
  sort_by_position(points);
  std::size_t kept = 0;
  for (IndexedPoint& point : points) {
    if (kept == 0 || point.at != points[kept - 1].at) std::swap(points[kept++], point);
  }
  return points.first(kept);
}

}  // namespace nearfar::planar
