// The third stage: 256 binary digits and an exponent that cannot overflow, with an error bound.
//
// It settles what is nearly degenerate twice over, as when decimal coordinates leave three corners
// almost in line, and what is too huge or tiny for doubles. It allocates nothing, and is some
// thirty times as fast as Real. As in DoubleDouble, there is no error until a digit is lost.
#pragma once

#include "exact/integers.hpp"

namespace nearfar::exact {

class BigFloat {
 public:
  BigFloat() = default;
  BigFloat(double exact);  // implicit, so that formulas can mix in doubles

  /// Of the digits. It is the true one if `has_sure_sign`.
  [[nodiscard]] int sign() const { return is_zero() ? 0 : negative_ ? -1 : 1; }
  [[nodiscard]] bool has_sure_sign() const { return error_ == none || error_ < order_ - 1; }

  [[nodiscard]] double estimate() const;
  /// The true value is within this of `estimate()`.
  [[nodiscard]] double bound() const;

  BigFloat operator-() const;
  friend BigFloat operator+(const BigFloat& a, const BigFloat& b);
  friend BigFloat operator-(const BigFloat& a, const BigFloat& b) { return a + -b; }
  friend BigFloat operator*(const BigFloat& a, const BigFloat& b);
  friend BigFloat operator/(const BigFloat& a, const BigFloat& b);
  /// Of a negative number it means nothing, as with Interval.
  friend BigFloat sqrt(const BigFloat& a);

 private:
  /// The exponents of 0 and of infinity. No formula comes near them, and sums of two fit an int.
  static constexpr int none = -(1 << 28);
  static constexpr int boundless = 1 << 26;

  /// fraction * 2^exponent
  static BigFloat scaled(double fraction, int exponent);

  [[nodiscard]] bool is_zero() const { return order_ == none; }
  /// The digits as a fraction from 1/2 to 1, rounded, with the sign.
  [[nodiscard]] double fraction() const;
  /// An e with the true magnitude at most 2^e.
  [[nodiscard]] int ceiling() const;
  /// The same digits, within 2^error of the truth.
  [[nodiscard]] BigFloat within(int error) const;

  /// Returns whether a bit that was set fell off.
  bool shift_right(int bits);
  /// Shifts left until the top bit is set, and keeps the value.
  void normalize();

  Uint128 high_ = 0;  // its top bit is set, unless all digits are 0
  Uint128 low_ = 0;
  int order_ = none;  // the digits stand for a magnitude in [1/2, 1) * 2^order_
  int error_ = none;  // the true value is within 2^error_ of that
  bool negative_ = false;
};

}  // namespace nearfar::exact
