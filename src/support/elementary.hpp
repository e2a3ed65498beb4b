// Elementary functions that give the same bits on every platform, as the C library's do not. They
// use only the operations that IEEE 754 defines to the last bit.
#pragma once

#include <algorithm>
#include <cmath>

namespace nearfar {

/// `hypotenuse` where a square could overflow or underflow, or one side does not count.
double hypotenuse_of_extremes(double longer, double shorter);

/// The root of x^2 + y^2, within an ulp, for any x and y. It is the corrected root of Borges
/// (2021).
///
/// The plain root h is off by up to two ulps. A Newton step mends that, given h^2 - x^2 - y^2. That
/// is written in terms of h less the side that is within a factor 2 of it, an exact difference, so
/// that no large terms are left to cancel.
inline double hypotenuse(double x, double y) {
  const double a = std::max(std::abs(x), std::abs(y));
  const double b = std::min(std::abs(y), std::abs(x));  // so a NaN is in one of the two
  if (!(a <= 0x1p500 && b >= 0x1p-450 && b > 0x1p-54 * a)) return hypotenuse_of_extremes(a, b);
  const double h = std::sqrt(a * a + b * b);
  const double over_a = h - a;
  const double over_b = h - b;
  const double surplus = h <= 2 * b
                             ? a * (2 * over_b - a) + (over_b - 2 * (a - b)) * over_b
                             : 2 * over_a * (a - 2 * b) + ((4 * over_a - b) * b + over_a * over_a);
  return h - surplus / (2 * h);
}

/// As `atan2(y, x)`, within two ulps. On the axes and the diagonals it is the nearest double.
double arc_tangent(double y, double x);

/// Within four ulps. Beyond 1 it is as at 1.
inline double arc_sine(double sine) {
  return arc_tangent(sine, std::sqrt(std::max(0.0, (1 - sine) * (1 + sine))));
}

}  // namespace nearfar
