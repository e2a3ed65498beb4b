// Cuts a set of points in two, across its longer side, for divide and conquer.
#pragma once

#include <span>

#include "points/predicates.hpp"

namespace nearfar::points {

enum class Axis : std::uint8_t { x, y };

/// A strict order along an axis. That along y is that along x turned a quarter, so the merge can
/// treat both alike.
inline bool before(Axis axis, Point a, Point b) {
  const auto order = [](double a1, double b1, double a2, double b2) {
    return static_cast<bool>(static_cast<int>(a1 < b1) |
                             (static_cast<int>(a1 == b1) & static_cast<int>(a2 < b2)));
  };
  return axis == Axis::x ? order(a.x, b.x, a.y, b.y) : order(a.y, b.y, b.x, a.x);
}

/// The nodes before `middle` come before those from `middle` to `end`. Any after `end` repeat a
/// point of a lower site, and are out of play. Only where one node is left is a part empty.
struct Cut {
  Axis axis;
  Index middle;
  Index end;
  Box first;   ///< round the first part
  Box second;  ///< round the second
};

/// Reorders `nodes`, which lie in `box`. The larger part has at most a fixed share of them.
Cut cut(std::span<Node> nodes, Box box);

}  // namespace nearfar::points
