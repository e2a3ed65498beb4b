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

struct Estimate {
  Point center;
  bool good_enough;
};

/// The centre of the circle through a, a + p and a + q, in doubles.
/// `area` is p x q, and is off by at most 4u * `area_size`.
///
/// Each numerator is off by at most 8u * `upper`. So the offset moves by no more than
/// 4u (upper + |offset| area_size) / |area|, and the last roundings add under 8u of the 64u
/// allowed. The floor on the area keeps underflow, and errors of the second order, out of sight.
inline Estimate quick_circumcenter(Point a, Point p, Point q, double area, double area_size,
                                   double scale) {
  const double pp = dot(p, p);
  const double qq = dot(q, q);
  const Point offset = (0.5 / area) * Point{q.y * pp - p.y * qq, p.x * qq - q.x * pp};
  const Point center = a + offset;
  const double upper = magnitude(q) * pp + magnitude(p) * qq;
  const double size = std::max(magnitude(center), scale);
  return {center, std::abs(area) > 0x1p-40 * area_size + 0x1p-600 && size < 1e100 &&
                      upper + magnitude(offset) * area_size <= 13 * size * std::abs(area)};
}

Point circumcenter_of_sliver(const Node& a, const Node& b, const Node& c, double scale);

/// The centre of the circle through three points that are not collinear, within exact::accuracy of
/// the larger of itself and `scale`, which no coordinate passes. Throws TooLarge.
inline Point circumcenter(const Node& a, const Node& b, const Node& c, double scale) {
  const Point p = b.at - a.at;
  const Point q = c.at - a.at;
  const double area_size = std::abs(p.x * q.y) + std::abs(p.y * q.x);
  const Estimate quick = quick_circumcenter(a.at, p, q, cross(p, q), area_size, scale);
  if (quick.good_enough) [[likely]] {
    return quick.center;
  }
  return circumcenter_of_sliver(a, b, c, scale);
}

}  // namespace nearfar::points
