// Cuts a set of points in two, again and again, for divide and conquer.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "planar/indexed_point.hpp"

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

/// The nodes before `middle` come before the rest along `axis`.
struct Cut {
  Axis axis;
  Index middle;
};

/// A grid over some nodes, with its buckets in Morton order: each bit of a bucket's number halves
/// the longer side. One counting sort by bucket thus makes several levels of cuts.
class Grid {
 public:
  /// Numbers the points and writes them to `nodes` by bucket, unless that would put nearly all in
  /// one. Returns whether it did.
  bool sort(std::span<const Point> points, std::span<IndexedPoint> nodes);

  /// The same in place, for the nodes from `first` to `last`.
  bool sort(std::span<IndexedPoint> nodes, Index first, Index last, Buffer<IndexedPoint>& scratch);

  /// The coarsest cut between two different buckets, of which `low` is the lower.
  [[nodiscard]] Cut cut_between(Index low, Index high) const {
    const int bit = 31 - std::countl_zero(low ^ high);
    return {static_cast<Axis>((y_bits_ >> bit) & 1U), start_[high >> bit << bit]};
  }

 private:
  static constexpr unsigned most_bits = 11;

  using Tally = std::array<Index, std::size_t{1} << most_bits>;

  class Ruler;
  template <class NodeAt>
  bool deal(const NodeAt& node_at, std::span<IndexedPoint> nodes, Index first, Index last);

  Tally start_;  // the first node of each bucket
  Index y_bits_ = 0;
};

/// Cuts at the median of the longer side, and moves any repeats of the median to the end, where
/// they are out of play. Sets `last` to where those start. A part is empty only where one node is
/// left.
Cut cut_at_median(std::span<IndexedPoint> nodes, Index first, Index& last);

}  // namespace nearfar::points
