// The first stage: a double, and a bound on how far the true value lies from it.
//
// All error analyses in this project use u = 2^-53, and these facts about an operation whose exact
// result x rounds to the double r:
// - |x - r| <= u |r|, and also <= u |x|. "Off by ku" means a relative error of k such roundings;
//   terms in u^2 are left out, and each constant has room for them.
// - A product or quotient that underflows loses at most 2^-1075 besides. A sum loses nothing more.
// - Rounding keeps order: x <= y gives r(x) <= r(y).
// - Overflow leaves an infinite or NaN bound. Every filter is written so that it then fails.
//
// Below, the operands' estimates are a and b, and their true values a + s and b + t, with |s| <= da
// and |t| <= db. docs/algorithms.md lists the other bounds, and the tests that come near them.
#pragma once

#include <cmath>
#include <limits>

namespace nearfar::exact {

/// The relative error of one rounding.
inline constexpr double unit_roundoff = 0x1p-53;
/// More than underflow can take from the few products and quotients of one operation.
inline constexpr double underflow_loss = 0x1p-1022;
/// An `error` is itself rounded, so it may fall short. One operation adds under 8u to the relative
/// shortfalls of its operands, of which a divisor's counts at most twice. So 2^-20 = 2^30 * 8u
/// covers any formula that, written out as a tree with its divisors twice, has 2^30 operations.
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

/// The error is s + t, and the rounding of the sum.
inline Interval operator+(Interval a, Interval b) {
  const double sum = a.value + b.value;
  return {sum, a.error + b.error + unit_roundoff * std::abs(sum)};
}

inline Interval operator-(Interval a, Interval b) { return a + -b; }

/// (a + s)(b + t) - ab = (a + s) t + b s, and the product rounds or underflows.
inline Interval operator*(Interval a, Interval b) {
  const double product = a.value * b.value;
  return {product, (std::abs(a.value) + a.error) * b.error + std::abs(b.value) * a.error +
                       (unit_roundoff * std::abs(product) + underflow_loss)};
}

/// With q = a / b, (a + s) / (b + t) - q = (s - q t) / (b + t), which is at most
/// (da + |q| db) / (|b| - db). Then q rounds. Each `underflow_loss` covers the product or quotient
/// beside it. With db < |b| / 4, a shortfall in db grows by at most a third in the denominator.
inline Interval operator/(Interval a, Interval b) {
  const double quotient = a.value / b.value;
  if (!(std::abs(b.value) > 4 * b.error)) return {quotient, unbounded};
  const double size = std::abs(quotient) + underflow_loss;
  return {quotient, (a.error + size * b.error + underflow_loss) / (std::abs(b.value) - b.error) +
                        (unit_roundoff * size + underflow_loss)};
}

/// sqrt(a + s) - sqrt(a) = s / (sqrt(a + s) + sqrt(a)), which is at most da / sqrt(a). Then the
/// root rounds. Where the operand may be zero, the root is between 0 and that of its upper end.
///
/// A negative operand gives a result that means nothing. That is no fault at this stage, which may
/// be running on wrong signs (see stages.hpp); Real refuses it.
inline Interval sqrt(Interval a) {
  if (!(a.value > a.error)) return {0, std::sqrt(std::abs(a.value) + a.error)};
  const double root = std::sqrt(a.value);
  return {root, a.error / root + unit_roundoff * root};
}

}  // namespace nearfar::exact
