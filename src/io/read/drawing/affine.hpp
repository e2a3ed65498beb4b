#pragma once

#include <cmath>
#include <numbers>

#include "exact/trigonometry.hpp"
#include "support/vectors.hpp"

namespace nearfar::io {

/// Of length 1. The multiples of 90 are exact.
inline Point direction_at_degrees(double angle) {
  const double rest = std::remainder(angle, 90);
  Point direction = exact::direction_at(rest * (std::numbers::pi / 180));
  const double quarters = std::fmod((angle - rest) / 90, 4) + 4;
  for (int quarter = 0; quarter + 0.5 < quarters; ++quarter) direction = left_normal(direction);
  return direction;
}

/// A map of the plane, by where it takes the two unit vectors and the origin.
struct Affine {
  Point x{1, 0};
  Point y{0, 1};
  Point origin{0, 0};

  static Affine moving(Point by) { return {.origin = by}; }
  static Affine scaling(Point by) { return {{by.x, 0}, {0, by.y}}; }
  static Affine turning(double degrees) {
    const Point direction = direction_at_degrees(degrees);
    return {direction, left_normal(direction)};
  }

  [[nodiscard]] Point of_vector(Point v) const { return v.x * x + v.y * y; }
  Point operator()(Point p) const { return origin + of_vector(p); }
  /// `inner` first.
  Affine operator*(const Affine& inner) const {
    return {of_vector(inner.x), of_vector(inner.y), (*this)(inner.origin)};
  }
};

}  // namespace nearfar::io
