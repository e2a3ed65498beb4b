// The bisectors that take some working out: of two lines, and of a point and a line.
#pragma once

#include "nearfar/geometry.hpp"

namespace nearfar::sites {

/// The point nearest to the origin, on the bisector of two lines that runs in the rounded
/// `direction`. It is within `exact::accuracy` of the larger of itself and `scale`.
Point point_between_lines(const Line& s, const Line& t, Point direction, double scale);

/// The places as far from a point as from a line. At t along the line from the focus, the distance
/// to both is (t^2 + height^2) / (2 height).
struct Parabola {
  /// The line is given by two points, and does not pass through the focus.
  Parabola(Point point, const Line& directrix);

  Point focus;
  Point up;       ///< the unit normal of the line, toward the focus
  double height;  ///< of the focus over the line
};

}  // namespace nearfar::sites
