// Which segment is the farthest, far out in each direction: the first step in section 4 of
// Aurenhammer, Drysdale and Krasser.
//
// Far out along the unit vector u, the distance to the segment ab is a constant less its support
// max(u . a, u . b). So the farthest is the one with the least support, and the faces at infinity
// are the pieces of the lower envelope of the supports. (Their section 3 draws the same thing as
// the boundary of a union of wedges.) The envelope passes from one end to another only where u is
// normal to their difference. So u is held as its left normal, the tangent, which is such a
// difference and exact.
#pragma once

#include <span>
#include <vector>

#include "nearfar/tables.hpp"
#include "support/index.hpp"

namespace nearfar::segments {

/// A face at infinity. It belongs to an end of a segment, over a range of directions, or to an
/// interior, called a line here, at the one direction of its normal.
struct FarFace {
  FaceRow row;
  /// For an end, that point twice. For a line, the part that all segments that tie there share,
  /// turned to have the face on its left.
  Segment shape;
  /// The tangent at the first of its directions.
  Segment tangent;

  [[nodiscard]] bool is_line() const { return row.part == Part::interior; }
};

/// The faces, counter-clockwise. Takes one segment or more.
std::vector<FarFace> envelope_at_infinity(std::span<const Segment> segments);

}  // namespace nearfar::segments
