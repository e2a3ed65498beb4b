// Rounded directions, with ranges that surely hold the true ones.
#pragma once

#include <algorithm>
#include <cmath>

#include "support/vectors.hpp"

namespace nearfar::planar {

/// A closed range of bearings, or of distances along a line.
struct KeyRange {
  double low;
  double high;
};
inline constexpr KeyRange everywhere{-HUGE_VAL, HUGE_VAL};

/// A pseudo-angle: y / (|x| + |y|), continued round the circle, so that a turn is 4. It is exact at
/// each quarter, and never changes faster than the angle in radians does.
struct Bearing {
  double angle = 0;
  double doubt = HUGE_VAL;

  Bearing() = default;
  /// Of a vector whose coordinates may each be off by `error`. The true vector is then within
  /// sqrt(2) error of v, which is at least 16 error long, so its angle is within
  /// asin(sqrt(2) error / |v|) < 1.5 error / magnitude(v). The 2^-45 covers the five roundings
  /// here, and a direction that is only within the 2^-46 radians that a Diagram promises.
  Bearing(Point v, double error) {
    if (!(magnitude(v) > 16 * error)) return;
    const Point w{v.x / magnitude(v), v.y / magnitude(v)};
    const double rise = w.y / (std::abs(w.x) + std::abs(w.y));
    angle = w.x >= 0 ? rise : 2 - rise;
    doubt = 2 * error / magnitude(v) + 0x1p-45;
  }

  /// With `before` and `after` more on its two sides.
  [[nodiscard]] KeyRange widened(double before = 0, double after = 0) const {
    return {angle - before - doubt, angle + after + doubt};
  }
  /// The turn from here to `other` that is the smaller, between -2 and 2.
  [[nodiscard]] double turn_to(Bearing other) const {
    return std::remainder(other.angle - angle, 4);
  }
  /// Counter-clockwise from here to `other`, which is `turn` away.
  [[nodiscard]] KeyRange sweep_to(Bearing other, double turn) const {
    const double slack = doubt + other.doubt;
    return {angle - slack, angle + std::max(turn, 0.0) + slack};
  }
  /// For a turn that is known to be at most a half, or else clearly not next to nothing.
  [[nodiscard]] KeyRange sweep_to(Bearing other) const {
    const double turn = turn_to(other);
    return sweep_to(other, turn < -(doubt + other.doubt) ? turn + 4 : turn);
  }
};

}  // namespace nearfar::planar
