// The vertex of three points: the centre of their circle.
#pragma once

#include <algorithm>
#include <cmath>

#include "exact/vec.hpp"
#include "planar/indexed_point.hpp"
#include "support/assert.hpp"
#include "support/vectors.hpp"

namespace nearfar::sites {

/// The centre of the circle through the origin, p and q, times 2 p x q.
inline Point weighted_circumcenter(Point p, Point q) {
  const double pp = dot(p, p);
  const double qq = dot(q, q);
  return {q.y * pp - p.y * qq, p.x * qq - q.x * pp};
}

/// `place_circumcenter` for the triangles that fail its test.
Point circumcenter_of_sliver(const planar::IndexedPoint& a, const planar::IndexedPoint& b,
                             const planar::IndexedPoint& c, double scale);

/// The centre of the circle through three points that are not collinear, within exact::accuracy of
/// the larger of itself and `scale`, which no coordinate passes. Throws TooLarge.
///
/// The centre is a + n / w, with n = `weighted_circumcenter(p, q)` and w = 2 p x q. Let
/// L^2 = |p|^2 + |q|^2, and t = L^2 / |w|, which is at least 1 and grows as the triangle thins.
/// - A term of n is off by 6u: 4u in the squared length, u in the other factor, and u in the
///   product. The subtraction makes it 7u of |p| |q| (|p| + |q|), which is at most L^3 / sqrt(2).
/// - The terms of w are off by 3u of 2 |p| |q| <= L^2, and their difference rounds. That is
///   (3t + 1) u <= 4tu of w.
/// - So n / w is at most tL / sqrt(2), and with the reciprocal and the product it is off by
///   (7 + 4t + 2) u <= 13tu of that: under 9.2u t^2 L.
/// The test says that t^2 L <= 4 * scale, so that is 37u * scale, and adding a costs u of the
/// centre: 38u of the 64u allowed. It also says that t <= 2^31, so the computed t is good to 2^-20.
/// With L^2 > 2^-500, what underflow takes is nothing beside u L^3.
inline void place_circumcenter(Point& center, const planar::IndexedPoint& a,
                               const planar::IndexedPoint& b, const planar::IndexedPoint& c,
                               double scale) {
  NEARFAR_ASSERT(std::max({magnitude(a.at), magnitude(b.at), magnitude(c.at)}) <= scale);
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
