// Which segment is the farthest, far out in each direction.
//
// Far out along u it is the one with the least support max(u.a, u.b). A direction u is written as
// its left normal, the tangent, which is always the difference of two input points.
#pragma once

#include <span>
#include <vector>

#include "nearfar/tables.hpp"
#include "support/index.hpp"

namespace nearfar::segments {

/// An end of a segment, over an arc of directions, or a line, at the one direction of its normal.
struct FarFace {
  FaceRow row;
  /// A point has both ends the same. A line has its face on its left, and is the stretch that all
  /// tied segments share.
  Segment shape;
  /// The tangent at the first of its directions.
  Segment tangent;

  [[nodiscard]] bool is_line() const { return row.part == Part::interior; }
};

/// The faces, counter-clockwise. Requires a segment.
std::vector<FarFace> envelope_at_infinity(std::span<const Segment> segments);

}  // namespace nearfar::segments
