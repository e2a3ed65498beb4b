// The first stage: a double, and a bound on how far the true value lies from it.
//
// The bound is itself rounded, so after k operations it may fall short by a factor (1 + 2^-53)^k.
// `Interval::bound` makes up for that. Overflow leaves an infinite or NaN bound, which proves
// nothing.
#pragma once

#include <cmath>
#include <limits>

namespace nearfar::exact {

/// The relative error of one rounding.
inline constexpr double unit_roundoff = 0x1p-53;
/// More than underflow can take from the few products and quotients of one operation.
inline constexpr double underflow_loss = 0x1p-1022;
/// Covers the rounding of error bounds in any formula of fewer than 2^30 steps.
inline constexpr double bound_margin = 1 + 0x1p-20;
inline constexpr double unbounded = std::numeric_limits<double>::infinity();

struct Interval {
  double value = 0;
  double error = 0;

  Interval() = default;
  Interval(double exact) : value(exact) {}  // implicit, so that formulas can mix in doubles
  Interval(double estimate, double within) : value(estimate), error(within) {}

  [[nodiscard]] double estimate() const { return value; }
  /// The true value is within this of `estimate()`.
  [[nodiscard]] double bound() const { return error * bound_margin; }
};

inline Interval operator-(Interval a) { return {-a.value, a.error}; }

inline Interval operator+(Interval a, Interval b) {
  const double sum = a.value + b.value;
  return {sum, a.error + b.error + unit_roundoff * std::abs(sum)};
}

inline Interval operator-(Interval a, Interval b) { return a + -b; }

inline Interval operator*(Interval a, Interval b) {
  const double product = a.value * b.value;
  return {product, (std::abs(a.value) + a.error) * b.error + std::abs(b.value) * a.error +
                       (unit_roundoff * std::abs(product) + underflow_loss)};
}

/// |a/b - q| <= (da + |q| db) / (|b| - db), where q is the quotient of the estimates.
inline Interval operator/(Interval a, Interval b) {
  const double quotient = a.value / b.value;
  if (!(std::abs(b.value) > 4 * b.error)) return {quotient, unbounded};
  const double size = std::abs(quotient) + underflow_loss;
  return {quotient, (a.error + size * b.error + underflow_loss) / (std::abs(b.value) - b.error) +
                        (unit_roundoff * size + underflow_loss)};
}

/// Requires that the true value is not negative. |sqrt(x) - sqrt(y)| <= |x - y| / sqrt(y).
inline Interval sqrt(Interval a) {
  if (!(a.value > a.error)) return {0, std::sqrt(std::abs(a.value) + a.error)};
  const double root = std::sqrt(a.value);
  return {root, a.error / root + unit_roundoff * root};
}

}  // namespace nearfar::exact
