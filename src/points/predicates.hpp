// The predicates and the one construction that diagrams of points need.
#pragma once

#include <cmath>

#include "exact/orientation.hpp"
#include "exact/vec.hpp"
#include "points/node.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {

/// A number with the sign that `in_circle` gives.
template <class N>
N in_circle_value(const exact::Vec<N>& a, const exact::Vec<N>& b, const exact::Vec<N>& c,
                  const exact::Vec<N>& d) {
  const exact::Vec<N> ca = a - c;
  const exact::Vec<N> cb = b - c;
  const exact::Vec<N> da = a - d;
  const exact::Vec<N> db = b - d;
  return dot(ca, cb) * cross(da, db) - dot(da, db) * cross(ca, cb);
}

int in_circle_near_tie(Point a, Point b, Point c, Point d);

/// For a, b, c counter-clockwise: 1 where d is inside their circle, 0 on it, and -1 outside.
/// Swapping any two arguments negates it.
///
/// It compares the angles under which c and d see ab, by their cotangents dot / cross. Each dot and
/// cross is off by at most 4u times the sum of the sizes of its terms, so each of the two products
/// is off by 9u times the product of those sums. Underflow in a dot or cross is magnified by no
/// more than the other's size.
inline int in_circle(Point a, Point b, Point c, Point d) {
  const Point ca = a - c;
  const Point cb = b - c;
  const Point da = a - d;
  const Point db = b - d;
  const auto dot_size = [](Point p, Point q) {
    return std::abs(p.x * q.x) + std::abs(p.y * q.y) + exact::underflow_loss;
  };
  const auto cross_size = [&](Point p, Point q) { return dot_size(p, left_normal(q)); };
  const double value = dot(ca, cb) * cross(da, db) - dot(da, db) * cross(ca, cb);
  const double size = dot_size(ca, cb) * cross_size(da, db) + dot_size(da, db) * cross_size(ca, cb);
  if (std::abs(value) > 16 * exact::unit_roundoff * size + exact::underflow_loss) [[likely]] {
    return value > 0 ? 1 : -1;
  }
  return in_circle_near_tie(a, b, c, d);
}

/// The centre of the circle through the origin, p and q, times 2 p x q.
inline Point weighted_circumcenter(Point p, Point q) {
  const double pp = dot(p, p);
  const double qq = dot(q, q);
  return {q.y * pp - p.y * qq, p.x * qq - q.x * pp};
}

Point circumcenter_of_sliver(const Node& a, const Node& b, const Node& c, double scale);

/// The centre of the circle through three points that are not collinear, within exact::accuracy of
/// the larger of itself and `scale`, which no coordinate passes. Throws TooLarge.
///
/// Let L^2 = |p|^2 + |q|^2 and t = L^2 / |2 p x q|, which is at least 1. A numerator is at most
/// L^3 / sqrt(2) and off by 8u times that, and the area is off by 4ut times itself. So the offset
/// is at most tL / sqrt(2), and with the last roundings it is off by under 11u t^2 L. The test
/// keeps that below 44u * scale, and t below 2^31. The floor keeps underflow out of sight.
inline void place_circumcenter(Point& center, const Node& a, const Node& b, const Node& c,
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

}  // namespace nearfar::points
