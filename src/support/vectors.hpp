// Points as vectors, in plain rounded arithmetic. Nothing here may decide topology.
#pragma once

#include <algorithm>
#include <cmath>

#include "nearfar/geometry.hpp"
#include "support/elementary.hpp"

namespace nearfar {

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
constexpr Point operator*(double k, Point a) { return {k * a.x, k * a.y}; }
constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
/// Turned a quarter counter-clockwise.
constexpr Point left_normal(Point a) { return {-a.y, a.x}; }
constexpr Point midpoint(Point a, Point b) { return 0.5 * (a + b); }

inline double length(Point a) { return hypotenuse(a.x, a.y); }
inline double magnitude(Point a) { return std::max(std::abs(a.x), std::abs(a.y)); }

/// Of length 1, however huge or tiny `a` is. Requires that `a` is not zero.
inline Point unit(Point a) {
  const double size = magnitude(a);
  const Point scaled{a.x / size, a.y / size};
  return (1 / std::sqrt(dot(scaled, scaled))) * scaled;
}

/// By x, then by y. This one is exact.
constexpr bool precedes(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

constexpr Box enclose(Box box, Point a) {
  return {{std::min(box.low.x, a.x), std::min(box.low.y, a.y)},
          {std::max(box.high.x, a.x), std::max(box.high.y, a.y)}};
}

}  // namespace nearfar
