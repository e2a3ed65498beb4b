// The exact test of a point against the circle through three others.
#pragma once

#include <cmath>

#include "exact/interval.hpp"
#include "exact/vec.hpp"
#include "support/vectors.hpp"

namespace nearfar::exact {

//         . . c . .
//       .           .      Of two points on one side of ab, d is inside the circle abc just if it
//      .      d      .     sees ab under a wider angle than c does. The cotangent of such an angle
//      .             .     is dot / cross, of the vectors to a and b. Comparing the two cotangents,
//       a --------- b      cleared of fractions, gives the usual determinant.

/// A number with the sign that `in_circle` gives.
template <class N>
N in_circle_value(const Vec<N>& a, const Vec<N>& b, const Vec<N>& c, const Vec<N>& d) {
  const Vec<N> ca = a - c;
  const Vec<N> cb = b - c;
  const Vec<N> da = a - d;
  const Vec<N> db = b - d;
  return dot(ca, cb) * cross(da, db) - dot(da, db) * cross(ca, cb);
}

/// `in_circle_value` in doubles. The size of a dot or cross is the sum of its terms' magnitudes.
/// - A term has two rounded differences and a product behind it, and the sum of two terms rounds.
///   So a dot or cross is off by 4u of its size.
/// - A product of two such rounds too, so it is off by 9u of the product of their sizes.
/// - The last subtraction rounds.
/// That is 10u of `size`, and the bound takes 16u. Underflow takes up to 2^-1074 from a dot or
/// cross, which the other factor then magnifies. So each size has `underflow_loss` added, and 16u
/// of that is 2^-1071.
inline Interval in_circle_estimate(Point a, Point b, Point c, Point d) {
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
  return {value, 16 * unit_roundoff * size + underflow_loss};
}

/// Bounds that hold for all points in one box, and so need computing only once.
///
/// Let D be the rounded longer side of the box, which no rounded difference passes. A dot or cross
/// then has a size of at most 2 D^2, so it is off by 8u D^2; the bound takes 16u D^2. The `size` in
/// `in_circle_estimate` is at most 8 D^4, so its value is off by 80u D^4; the bound takes 128u D^4.
/// Underflow in the factors costs 8 D^2 * 2^-1074, which is within `underflow_loss` for D < 2^24
/// and within the spare 48u D^4 above that. 16 D^4 overflows before any value can.
struct StaticBounds {
  double cross;
  double in_circle;

  explicit StaticBounds(double extent)
      : cross(0x1p-49 * (extent * extent) + underflow_loss),
        in_circle(0x1p-50 * (16 * (extent * extent) * (extent * extent)) + underflow_loss) {}
};

/// Whether the four, in some order, are the corners of a rectangle along the axes. Most ties on a
/// grid are of this kind.
inline bool is_upright_rectangle(Point a, Point b, Point c, Point d) {
  const auto are_diagonals = [](Point p, Point q, Point s, Point t) {
    return (s == Point{p.x, q.y} && t == Point{q.x, p.y}) ||
           (t == Point{p.x, q.y} && s == Point{q.x, p.y});
  };
  return are_diagonals(a, b, c, d) || are_diagonals(a, c, b, d) || are_diagonals(a, d, b, c);
}

/// `in_circle` without its filter.
int in_circle_near_tie(Point a, Point b, Point c, Point d);

/// For a, b, c counter-clockwise: 1 where d is inside their circle, 0 on it, and -1 outside.
/// Swapping any two arguments negates it.
inline int in_circle(Point a, Point b, Point c, Point d) {
  const Interval estimate = in_circle_estimate(a, b, c, d);
  if (std::abs(estimate.value) > estimate.error) [[likely]] {
    return estimate.value > 0 ? 1 : -1;
  }
  return in_circle_near_tie(a, b, c, d);
}

}  // namespace nearfar::exact
