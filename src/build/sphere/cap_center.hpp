// The centre of the cap through three sites, from their images.
#pragma once

#include <cmath>

#include "sites/sphere.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {

struct CapEstimate {
  Direction center;  ///< of any length
  double error;      ///< the most that it is from the true vector
};

/// The left of the circle from a by b to c is where k |x - a|^2 - o . (x - a) < 0, with k and o as
/// below. A cap is where n . lifted(x) exceeds some constant. Multiplying that by 1 + |x|^2 and
/// comparing the coefficients gives n = (2 k a + o, k (1 - |a|^2) - o . a).
///
/// Let u = 2^-53 and w = 1 + |a|^2, and let K and O be the sums of the sizes of the terms of k and
/// of both coordinates of o. Then k is off by 4u K, and o by 7u O. The two coordinates of 2 k a
/// come to at most sqrt(2) w K, so n.x and n.y together are off by 6u sqrt(2) w K + 8u O. In n.z, 1
/// - |a|^2 is off by 3u w, so its first term brings 9u w K, and its second 10u O magnitude(a). That
/// is under 17.5u w K + (8 + 10 magnitude(a)) u O in all, and the rest covers the bound's own
/// rounding.
inline CapEstimate estimate_cap(Point a, Point b, Point c) {
  const Point p = b - a;
  const Point q = c - a;
  const double k = cross(p, q);
  const Point o = left_normal(dot(q, q) * p - dot(p, p) * q);
  const Point level = (k + k) * a + o;
  const double k_terms = std::abs(p.x * q.y) + std::abs(p.y * q.x);
  const double o_terms =
      dot(q, q) * (std::abs(p.x) + std::abs(p.y)) + dot(p, p) * (std::abs(q.x) + std::abs(q.y));
  return {
      {level.x, level.y, k * (1 - dot(a, a)) - dot(o, a)},
      exact::unit_roundoff * (18 * (1 + dot(a, a)) * k_terms + (9 + 11 * magnitude(a)) * o_terms)};
}

Direction cap_center_past_filter(Point a, Point b, Point c);

/// Of length 1, and within 2^-45 radians, which is 256u: 240u here, and a few for the division.
/// With the pole's image the error is infinite or NaN, and so fails the test.
inline Direction cap_center(Point a, Point b, Point c) {
  const auto [center, error] = estimate_cap(a, b, c);
  const double size = norm(center);
  if (error < 240 * exact::unit_roundoff * size) [[likely]]
    return (1 / size) * center;
  return cap_center_past_filter(a, b, c);
}

}  // namespace nearfar::spherical
