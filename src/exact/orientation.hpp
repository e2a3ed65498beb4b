// The exact signs of cross and dot products of the differences of points.
#pragma once

#include <cmath>

#include "exact/interval.hpp"
#include "nearfar/geometry.hpp"

namespace nearfar::exact {

/// (b - a) x (d - c) in doubles.
///
/// Each of the two products has two rounded differences and its own rounding behind it, so it is
/// off by 3u of itself. The subtraction adds u of its result, which is at most |left| + |right|.
/// That makes 4u (|left| + |right|). The last rounding keeps the sign, so a wrong sign comes only
/// with a value within 3u of that sum, and the filter needs no `bound_margin`.
inline Interval cross_estimate(Point a, Point b, Point c, Point d) {
  const double left = (b.x - a.x) * (d.y - c.y);
  const double right = (b.y - a.y) * (d.x - c.x);
  return {left - right, 4 * unit_roundoff * (std::abs(left) + std::abs(right)) + underflow_loss};
}

/// (b - a) x (c - a), good to two roundings unless its terms cancel by 50 bits.
Interval precise_cross(Point a, Point b, Point c);

/// `cross_sign` without its filter.
int cross_sign_near_tie(Point a, Point b, Point c, Point d);

/// The sign of (b - a) x (d - c).
inline int cross_sign(Point a, Point b, Point c, Point d) {
  const Interval estimate = cross_estimate(a, b, c, d);
  if (std::abs(estimate.value) > estimate.error) [[likely]] {
    return estimate.value > 0 ? 1 : -1;
  }
  return cross_sign_near_tie(a, b, c, d);
}

/// 1 where t points to the left of s, 0 where they are parallel, and -1 to the right.
inline int turn(const Segment& s, const Segment& t) {
  return cross_sign(s.start, s.end, t.start, t.end);
}

/// The sign of (b - a) . (d - c).
inline int dot_sign(Point a, Point b, Point c, Point d) {
  return cross_sign(a, b, {-c.y, c.x}, {-d.y, d.x});
}

/// 1 where a, b, c run counter-clockwise, -1 where clockwise, and 0 where they are collinear.
/// Swapping any two negates it.
inline int orientation(Point a, Point b, Point c) { return cross_sign(a, b, a, c); }

}  // namespace nearfar::exact
