// Rectangles along the axes.
#pragma once

#include <cmath>
#include <optional>

#include "nearfar/geometry.hpp"

namespace nearfar::planar {

/// The box of no point. `enclose` grows it.
inline constexpr Box empty_box{{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};

/// A tenth of its longer side more all round, and always enough to give it an area.
Box with_margin(Box box);

inline bool overlap(Box a, Box b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}
inline bool strictly_inside(Point p, Box box) {
  return p.x > box.low.x && p.x < box.high.x && p.y > box.low.y && p.y < box.high.y;
}

/// The part of a segment within a box. An end inside stays as it is, and any other lands exactly on
/// the border. Nothing, where that part has no length.
std::optional<Segment> clipped(Segment segment, Box box);

/// Counter-clockwise from the low corner.
Ring corners_of(Box box);

/// Whether the line through a segment meets a box. This is exact.
bool line_meets(const Segment& segment, Box box);

}  // namespace nearfar::planar
