// The exact comparison of two angles, to which the tests on circles through points come down.
#pragma once

#include "nearfar/geometry.hpp"

namespace nearfar::exact {

/// The angle from one direction counter-clockwise to another.
struct Angle {
  Segment from;
  Segment to;
};

/// The sign of the sine of b - a. It has no filter, and so is for callers that are near a tie.
int compare_angles(const Angle& a, const Angle& b);

}  // namespace nearfar::exact
