// The vertex of three points: the centre of their circle.
#pragma once

#include <cmath>

#include "exact/vec.hpp"
#include "planar/indexed_point.hpp"
#include "support/vectors.hpp"

namespace nearfar::sites {

/// The centre of the circle through the origin, p and q, times 2 p x q.
inline Point weighted_circumcenter(Point p, Point q) {
  const double pp = dot(p, p);
  const double qq = dot(q, q);
  return {q.y * pp - p.y * qq, p.x * qq - q.x * pp};
}

Point circumcenter_of_sliver(const planar::IndexedPoint& a, const planar::IndexedPoint& b,
                             const planar::IndexedPoint& c, double scale);

/// The centre of the circle through three points that are not collinear, within exact::accuracy of
/// the larger of itself and `scale`, which no coordinate passes. Throws TooLarge.
///
/// Let L^2 = |p|^2 + |q|^2 and t = L^2 / |2 p x q|, which is at least 1. A numerator is at most
/// L^3 / sqrt(2) and off by 8u times that, and the area is off by 4ut times itself. So the offset
/// is at most tL / sqrt(2), and with the last roundings it is off by under 11u t^2 L. The test
/// keeps that below 44u * scale, and t below 2^31. The floor keeps underflow out of sight.
inline void place_circumcenter(Point& center, const planar::IndexedPoint& a,
                               const planar::IndexedPoint& b, const planar::IndexedPoint& c,
                               double scale) {
  const Point p = b.at - a.at;
  const Point q = c.at - a.at;
  const double per_weight = 0.5 / cross(p, q);
  center = a.at + per_weight * weighted_circumcenter(p, q);
  const double size2 = dot(p, p) + dot(q, q);
  const double t2 = (size2 * per_weight) * (size2 * per_weight);
  const double allowed = 16 * scale * scale;
  if (!(t2 * t2 * (size2 + 0x1p-124 * allowed) <= allowed && size2 > 0x1p-500)) [[unlikely]] {
    center = circumcenter_of_sliver(a, b, c, scale);
  }
}

}  // namespace nearfar::sites
