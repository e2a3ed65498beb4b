// Cuts a set of points in two, again and again, for divide and conquer.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>

#include "planar/indexed_point.hpp"
#include "support/assert.hpp"

namespace nearfar::points {

using planar::IndexedPoint;

enum class Axis : std::uint8_t { x, y };

/// A strict order along an axis. That along y is that along x turned a quarter, so the merge can
/// treat both alike.
inline bool before(Axis axis, Point a, Point b) {
  const auto order = [](double a1, double b1, double a2, double b2) {
    return a1 != b1 ? a1 < b1 : a2 < b2;
  };
  return axis == Axis::x ? order(a.x, b.x, a.y, b.y) : order(a.y, b.y, b.x, a.x);
}

/// The points before `middle` come before the rest along `axis`.
struct Cut {
  Axis axis;
  Index middle;
};

/// A grid over some points, with its buckets in Morton order: each bit of a bucket's number halves
/// the longer side. One counting sort by bucket thus makes several levels of cuts.
///
///     2  3 | 6  7      The highest bit in which two buckets differ names a cut between them:
///     0  1 | 4  5      here the bit of value 4 cuts across x, that of 2 across y, and so on.
class Grid {
 public:
  /// It spans no more than `reach` to each side of the origin. Points beyond go to the outer
  /// buckets.
  explicit Grid(double reach = HUGE_VAL) : reach_(reach) {}

  /// Numbers the given points and writes them to `points` by bucket, unless that would put nearly
  /// all in one. Returns whether it did.
  bool sort(std::span<const Point> given, std::span<IndexedPoint> points);

  /// The same in place, for the points from `first` to `last`.
  bool sort(std::span<IndexedPoint> points, Index first, Index last, Buffer<IndexedPoint>& scratch);

  /// The coarsest cut between two different buckets, of which `low` is the lower.
  [[nodiscard]] Cut cut_between(Index low, Index high) const {
    NEARFAR_ASSERT(low < high);
    const int bit = 31 - std::countl_zero(low ^ high);
    return {static_cast<Axis>((y_bits_ >> bit) & 1U), start_[high >> bit << bit]};
  }

 private:
  static constexpr unsigned most_bits = 11;

  using Tally = std::array<Index, std::size_t{1} << most_bits>;

  class Ruler;
  template <class PointAt>
  bool counting_sort(const PointAt& point_at, std::span<IndexedPoint> points, Index first,
                     Index last);

  double reach_;
  Tally start_;       // the first point of each bucket
  Index y_bits_ = 0;  // the bits of a bucket's number that come from y
};

/// Cuts at the median of the longer side, and moves any repeats of the median to the end, where
/// they are out of play. Sets `last` to where those start. A part is empty only where one point is
/// left. The one that stays is the first by `has_better_claim`, which takes their indices.
Cut cut_at_median(std::span<IndexedPoint> points, Index first, Index& last,
                  const std::function<bool(Index, Index)>& has_better_claim);

}  // namespace nearfar::points
