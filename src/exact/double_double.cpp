#include "exact/double_double.hpp"

#include <utility>

namespace nearfar::exact {
namespace {

/// Products above this keep all their bits clear of underflow.
constexpr double safely_large = 0x1p-900;

bool is_zero(const DoubleDouble& a) { return a.high == 0 && a.error == 0; }

/// Two halves of 26 bits each (Veltkamp).
std::pair<double, double> halves(double a) {
  const double lifted = a * (0x1p27 + 1);
  const double upper = lifted - (lifted - a);
  return {upper, a - upper};
}

/// What rounding took from `product` = a * b (Dekker). A fused multiply-add would be shorter, but
/// not every x86-64 has one, and results must not depend on the processor.
double product_rest(double a, double b, double product) {
  const auto [a1, a0] = halves(a);
  const auto [b1, b0] = halves(b);
  return (((a1 * b1 - product) + a1 * b0) + a0 * b1) + a0 * b0;
}

DoubleDouble sum_within(double a, double b, double error) {
  const DoubleDouble sum = whole_sum(a, b);
  return {sum.high, sum.low, error};
}

}  // namespace

// The three two-sums are exact, so the four parts add up to
//   highs.high + middle.high + middle.low + lows.low.
// The first two are kept. The other two join the error as they are, so it stays 0 if they are 0.
DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
  const DoubleDouble highs = whole_sum(a.high, b.high);
  const DoubleDouble lows = whole_sum(a.low, b.low);
  const DoubleDouble middle = whole_sum(highs.low, lows.high);
  return sum_within(highs.high, middle.high,
                    a.error + b.error + std::abs(lows.low) + std::abs(middle.low));
}

DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }

// The operands' errors spread as in Interval; leaving the low parts out of that is a factor 1 + u,
// within `bound_margin`. With p = a.high * b.high, a low part is at most u times its high part, so:
//   each of the two mixed products is at most u |p|, and rounds by      2 * u^2 |p|
//   their sum is at most 2u |p|, and rounds by                          2 u^2 |p|
//   with the exact rest of p it is at most 3u |p|, and rounds by        3 u^2 |p|
//   a.low * b.low is left out                                           u^2 |p|
// That is 8 u^2 |p|, and 2^-102 is 16 u^2. Underflow takes at most 2^-1075 from each product.
DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
  if (is_zero(a) || is_zero(b)) return {};
  const double product = a.high * b.high;
  const double rest = product_rest(a.high, b.high, product) + (a.high * b.low + a.low * b.high);
  const bool whole = std::abs(a.low) + std::abs(b.low) + a.error + b.error == 0 &&
                     std::abs(product) >= safely_large;
  const double error = (std::abs(a.high) + a.error) * b.error + std::abs(b.high) * a.error +
                       (0x1p-102 * std::abs(product) + underflow_loss);
  return sum_within(product, rest, whole ? 0 : error);
}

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
