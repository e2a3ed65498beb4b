// The boundary of what closed rings fill.
#pragma once

#include <span>
#include <vector>

#include "planar/arrangement.hpp"

namespace nearfar::planar {

/// Segments that make several shapes, whose union is filled.
struct Shapes {
  /// For each segment, the shape of whose rings it is a side, from 0; or `no_index` for a point or
  /// a part of a line. With none, all are sides of one shape.
  std::span<const Index> of_segment = {};
  /// Whatever lies outside the fill counts as boundary too: lines, points, and rings with no area.
  bool keeps_bare = false;
};

/// The rings may cross, touch and repeat. A side that has the fill on both hands, or on neither, is
/// no part of its boundary.
struct FillBoundary {
  /// `segments` must outlive it. Throws TooLarge.
  FillBoundary(std::span<const Segment> segments, FillRule rule, std::size_t max_memory,
               const Shapes& shapes = {});

  /// Just the boundary, with its nodes and subsegments in the order of the whole.
  Arrangement arrangement;
  /// For each side of a subsegment, numbered as in `Incidence`, whether the fill is on its left.
  std::vector<bool> is_filled;
  /// For each node, whether the fill spans more than a half turn there.
  std::vector<bool> is_reflex;

  /// As rings with the fill on their left, and a rounded corner at every node.
  [[nodiscard]] std::vector<Ring> rings() const;
};

}  // namespace nearfar::planar
