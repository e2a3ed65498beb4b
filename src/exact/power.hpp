// Exact tests on weighted points. The power of a place x to one is |x - at|^2 - weight.
//
// Seen from an origin o, lift each point p to the height |p - o|^2 - (its weight - that of o). Four
// points have a place of equal power just if their lifts lie in one plane.
#pragma once

#include "exact/vec.hpp"

namespace nearfar::exact {

struct WeightedPoint {
  Point at;
  double weight;
};

/// A point seen from an origin.
template <class N>
struct Lift {
  Vec<N> step;
  N height;

  Lift(const WeightedPoint& origin, const WeightedPoint& point)
      : step(exact::step<N>(origin.at, point.at)),
        height(norm2(step) - (N(point.weight) - N(origin.weight))) {}
};

/// From a to the place that has the same power to all three. Real refuses collinear ones.
template <class N>
Vec<N> power_center_offset(const WeightedPoint& a, const WeightedPoint& b, const WeightedPoint& c) {
  const Lift<N> p(a, b);
  const Lift<N> q(a, c);
  return left_normal(q.height * p.step - p.height * q.step) / (2 * cross(p.step, q.step));
}

/// For a, b, c counter-clockwise: 1 where d has less power than they have at their centre, 0 where
/// the same, and -1 where more. With equal weights it is `in_circle`.
int power_test(const WeightedPoint& a, const WeightedPoint& b, const WeightedPoint& c,
               const WeightedPoint& d);

/// The same for `middle` between a and b on one line, at the places of equal power to those two.
int power_test(const WeightedPoint& a, const WeightedPoint& middle, const WeightedPoint& b);

template <class N>
N power(const WeightedPoint& point, Point place) {
  return norm2(step<N>(point.at, place)) - point.weight;
}

/// The sign of the power to a less that to b.
int compare_powers(const WeightedPoint& a, const WeightedPoint& b, Point place);

}  // namespace nearfar::exact
