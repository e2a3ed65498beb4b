// The boundary of what closed rings fill.
#pragma once

#include <span>
#include <vector>

#include "planar/arrangement.hpp"

namespace nearfar::planar {

/// The rings may cross, touch and repeat. A side that has the fill on both hands, or on neither, is
/// no part of its boundary.
struct FillBoundary {
  /// `sides` must outlive it. Throws TooLarge.
  FillBoundary(std::span<const Segment> sides, FillRule rule, std::size_t max_memory);

  /// Just the boundary, with its nodes and subsegments in the order of the whole.
  Arrangement arrangement;
  /// For each subsegment, whether the fill is on its left and not on its right.
  std::vector<bool> is_filled_left;
  /// For each node, whether the fill spans more than a half turn there.
  std::vector<bool> is_reflex;
  /// The rest of the sides, joined as in `segments`.
  std::vector<Segment> leftovers;

  /// As few segments as will do. An end is rounded only where the nonzero rule turns at a crossing.
  [[nodiscard]] std::vector<Segment> segments() const;
  /// The same as rings with the fill on their left, and a rounded corner at every node.
  [[nodiscard]] std::vector<Ring> rings() const;
};

}  // namespace nearfar::planar
