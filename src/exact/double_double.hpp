// The second stage: the sum of two doubles, good to about 100 bits, with a bound as in Interval.
//
// The bound stays exactly zero as long as nothing is rounded off, so this stage also proves the
// ties of grids and drawings, whose numbers are short.
#pragma once

#include <cmath>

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

inline DoubleDouble operator-(const DoubleDouble& a) { return {-a.high, -a.low, a.error}; }
DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b);
DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b);
DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b);
DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b);
/// Of a negative number it means nothing, as with Interval.
DoubleDouble sqrt(const DoubleDouble& a);

}  // namespace nearfar::exact
