// The second stage: the sum of two doubles, good to about 100 bits, with a bound as in Interval.
//
// The bound stays exactly zero as long as nothing is rounded off, so this stage also proves the
// ties of grids and drawings, whose numbers are short.
#pragma once

#include <cmath>
#include <utility>

#include "exact/interval.hpp"

namespace nearfar::exact {

struct DoubleDouble {
  double high = 0;
  double low = 0;    ///< at most half an ulp of `high`
  double error = 0;  ///< the true value is within this of high + low, up to `bound_margin`

  DoubleDouble() = default;
  DoubleDouble(double exact) : high(exact) {}  // implicit, so that formulas can mix in doubles
  DoubleDouble(double leading, double trailing, double within)
      : high(leading), low(trailing), error(within) {}

  [[nodiscard]] double estimate() const { return high; }
  /// The true value is within this of `estimate()`.
  [[nodiscard]] double bound() const { return (error + std::abs(low)) * bound_margin; }
};

/// a + b with nothing lost (Knuth's two-sum).
inline DoubleDouble whole_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b), 0};
}

/// Products above this keep all their bits clear of underflow.
inline constexpr double safely_large = 0x1p-900;

inline bool is_zero(const DoubleDouble& a) { return a.high == 0 && a.error == 0; }

/// Two halves of 26 bits each (Veltkamp).
inline std::pair<double, double> halves(double a) {
  const double lifted = a * (0x1p27 + 1);
  const double upper = lifted - (lifted - a);
  return {upper, a - upper};
}

/// What rounding took from `product` = a * b (Dekker). A fused multiply-add would be shorter, but
/// not every x86-64 has one, and results must not depend on the processor.
inline double product_rest(double a, double b, double product) {
  const auto [a1, a0] = halves(a);
  const auto [b1, b0] = halves(b);
  return (((a1 * b1 - product) + a1 * b0) + a0 * b1) + a0 * b0;
}

inline DoubleDouble sum_within(double a, double b, double error) {
  const DoubleDouble sum = whole_sum(a, b);
  return {sum.high, sum.low, error};
}

inline DoubleDouble operator-(const DoubleDouble& a) { return {-a.high, -a.low, a.error}; }

// The three two-sums are exact, so the four parts add up to
//   highs.high + middle.high + middle.low + lows.low.
// The first two are kept. The other two join the error as they are, so it stays 0 if they are 0.
inline DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
  const DoubleDouble highs = whole_sum(a.high, b.high);
  const DoubleDouble lows = whole_sum(a.low, b.low);
  const DoubleDouble middle = whole_sum(highs.low, lows.high);
  return sum_within(highs.high, middle.high,
                    a.error + b.error + std::abs(lows.low) + std::abs(middle.low));
}

inline DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }

// The operands' errors spread as in Interval; leaving the low parts out of that is a factor 1 + u,
// within `bound_margin`. With p = a.high * b.high, a low part is at most u times its high part, so:
//   each of the two mixed products is at most u |p|, and rounds by      2 * u^2 |p|
//   their sum is at most 2u |p|, and rounds by                          2 u^2 |p|
//   with the exact rest of p it is at most 3u |p|, and rounds by        3 u^2 |p|
//   a.low * b.low is left out                                           u^2 |p|
// That is 8 u^2 |p|, and 2^-102 is 16 u^2. Underflow takes at most 2^-1075 from each product.
inline DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
  if (is_zero(a) || is_zero(b)) return {};
  const double product = a.high * b.high;
  const double rest = product_rest(a.high, b.high, product) + (a.high * b.low + a.low * b.high);
  const bool whole = std::abs(a.low) + std::abs(b.low) + a.error + b.error == 0 &&
                     std::abs(product) >= safely_large;
  const double error = (std::abs(a.high) + a.error) * b.error + std::abs(b.high) * a.error +
                       (0x1p-102 * std::abs(product) + underflow_loss);
  return sum_within(product, rest, whole ? 0 : error);
}

DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b);
/// Of a negative number it means nothing, as with Interval.
DoubleDouble sqrt(const DoubleDouble& a);

}  // namespace nearfar::exact
