// Boxes, and the checks on what users give for them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/cells.hpp"

namespace nearfar::derive {

/// These throw InvalidOption.
void check_box(Box box);
/// The tolerance asked for, or for 0 the default in this window.
double tolerance_in(Box box, double asked);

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

/// A single cell: what the polygons cover of the box.
Cells area_of(const std::vector<Polygon>& polygons, Box box);

}  // namespace nearfar::derive
