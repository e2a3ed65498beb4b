#include "exact/double_double.hpp"

namespace nearfar::exact {

// a / b = q + (a - q b) / b for any q, and both parts of the second term carry their own bounds.
// With q the quotient of the high parts, that term is about u |q|, so Interval is precise enough.
DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b) {
  const double first = a.high / b.high;
  if (!(std::abs(b.high) > 4 * b.bound())) return {first, 0, unbounded};
  const DoubleDouble rest = a - b * first;
  if (is_zero(rest)) return first;
  const Interval second = Interval(rest.high, rest.bound()) / Interval(b.high, b.bound());
  return sum_within(first, second.value, second.error);
}

// Let s be the rounded root of a.high, and r = a - s^2. Then |r| <= 3u s^2: 2u from the rounding of
// s, and u from a.low. Newton's step is r / 2s, and sqrt(s^2 + r) = s + step - r^2 / 8s^3 + ...
//   the error of r moves the root, as in Interval, by                   rest.error / s
//   the term that is left out is |step| r / 4s^2, at most               0.75u |step|
//   the step leaves out rest.low, and its division rounds               2u |step|
// That is 2.75u |step|, and 2^-49 is 16u.
DoubleDouble sqrt(const DoubleDouble& a) {
  if (!(a.high > a.error + safely_large)) return {0, 0, std::sqrt(std::abs(a.high) + a.bound())};
  const double root = std::sqrt(a.high);
  const DoubleDouble rest = a - DoubleDouble(root) * root;
  if (is_zero(rest)) return root;
  const double step = rest.high / (2 * root);
  return sum_within(root, step, rest.error / root + (0x1p-49 * std::abs(step) + underflow_loss));
}

}  // namespace nearfar::exact
