// The exact test of a point against the circle through three others.
#pragma once

#include <cmath>

#include "exact/interval.hpp"
#include "exact/vec.hpp"
#include "support/vectors.hpp"

namespace nearfar::exact {

/// A number with the sign that `in_circle` gives.
template <class N>
N in_circle_value(const Vec<N>& a, const Vec<N>& b, const Vec<N>& c, const Vec<N>& d) {
  const Vec<N> ca = a - c;
  const Vec<N> cb = b - c;
  const Vec<N> da = a - d;
  const Vec<N> db = b - d;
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
    return std::abs(p.x * q.x) + std::abs(p.y * q.y) + underflow_loss;
  };
  const auto cross_size = [&](Point p, Point q) { return dot_size(p, left_normal(q)); };
  const double value = dot(ca, cb) * cross(da, db) - dot(da, db) * cross(ca, cb);
  const double size = dot_size(ca, cb) * cross_size(da, db) + dot_size(da, db) * cross_size(ca, cb);
  if (std::abs(value) > 16 * unit_roundoff * size + underflow_loss) [[likely]] {
    return value > 0 ? 1 : -1;
  }
  return in_circle_near_tie(a, b, c, d);
}

}  // namespace nearfar::exact
