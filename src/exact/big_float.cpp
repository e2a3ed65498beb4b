// Errors are kept as powers of two. Four terms, each at most 2^e, add up to at most 2^(e + 2). So
// an operation gives away two bits or three, which is little beside 256.
#include "exact/big_float.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

#include "exact/interval.hpp"

namespace nearfar::exact {
namespace {

constexpr int precision = 256;
constexpr Uint128 top_bit = Uint128{1} << 127;

std::uint64_t upper(Uint128 a) { return static_cast<std::uint64_t>(a >> 64); }
std::uint64_t lower(Uint128 a) { return static_cast<std::uint64_t>(a); }

}  // namespace

BigFloat::BigFloat(double exact) {
  const auto bits = std::bit_cast<std::uint64_t>(exact);
  const auto exponent = static_cast<int>(bits >> 52 & 2047);
  if (exponent == 2047) error_ = boundless;
  if (exponent == 2047 || exact == 0) return;
  high_ = Uint128{bits << 12} << 63 | (exponent == 0 ? 0 : top_bit);
  order_ = std::max(exponent, 1) - 1022;
  negative_ = exact < 0;
  normalize();
}

inline bool BigFloat::shift_right(int bits) {
  Uint128 lost = 0;
  for (bits = std::min(bits, precision); bits >= 128; bits -= 128)
    lost |= std::exchange(low_, std::exchange(high_, 0));
  if (bits == 0) return lost != 0;
  lost |= low_ << (128 - bits);
  low_ = low_ >> bits | high_ << (128 - bits);
  high_ >>= bits;
  return lost != 0;
}

inline void BigFloat::normalize() {
  if (high_ == 0) {
    high_ = std::exchange(low_, 0);
    order_ = high_ == 0 ? none : order_ - 128;
  }
  if (high_ == 0 || high_ >= top_bit) return;
  const int bits =
      upper(high_) != 0 ? std::countl_zero(upper(high_)) : 64 + std::countl_zero(lower(high_));
  high_ = high_ << bits | low_ >> (128 - bits);
  low_ <<= bits;
  order_ -= bits;
}

BigFloat BigFloat::scaled(double fraction, int exponent) {
  BigFloat result = fraction;
  if (!result.is_zero()) result.order_ += exponent;
  return result;
}

double BigFloat::fraction() const {
  return (negative_ ? -0x1p-64 : 0x1p-64) * static_cast<double>(upper(high_));
}

int BigFloat::ceiling() const { return std::max(order_, error_) + 1; }

BigFloat BigFloat::within(int error) const {
  BigFloat result = *this;
  result.error_ = error < none / 2 ? none : error > boundless / 4 ? boundless : error;
  return result;
}

double BigFloat::estimate() const { return std::ldexp(fraction(), order_); }

// The top word rounds by u, and the others are under 2^-63 of it. The scaling may underflow.
double BigFloat::bound() const {
  if (is_zero() && error_ == none) return 0;
  return (std::ldexp(1.0, error_) + 2 * unit_roundoff * std::abs(estimate()) + underflow_loss) *
         bound_margin;
}

BigFloat BigFloat::operator-() const {
  BigFloat result = *this;
  result.negative_ = !negative_;
  return result;
}

// Lining up the smaller operand cuts off under one unit of the larger, and a carry one more.
[[gnu::flatten]] BigFloat operator+(const BigFloat& a, const BigFloat& b) {
  const bool rises = std::tie(a.order_, a.high_, a.low_) < std::tie(b.order_, b.high_, b.low_);
  BigFloat sum = rises ? b : a;
  BigFloat small = rises ? a : b;
  const int inherited = std::max(a.error_, b.error_);
  if (small.is_zero()) return sum.within(inherited + 1);

  const int unit = sum.order_ - precision;
  bool lost = small.shift_right(sum.order_ - small.order_);
  if (a.negative_ != b.negative_) {
    sum.high_ -= small.high_ + static_cast<Uint128>(sum.low_ < small.low_);
    sum.low_ -= small.low_;
    sum.normalize();
  } else {
    sum.low_ += small.low_;
    const auto carry = static_cast<Uint128>(sum.low_ < small.low_);
    const Uint128 highs = sum.high_ + small.high_;
    sum.high_ = highs + carry;
    if (highs < small.high_ || sum.high_ < highs) {  // it has wrapped
      lost |= sum.shift_right(1);
      sum.high_ |= top_bit;
      ++sum.order_;
    }
  }
  return sum.within(std::max(inherited, lost ? unit : BigFloat::none) + 2);
}

// (a + s)(b + t) - ab = a t + b s + s t, and the lower half of the product is cut off.
[[gnu::flatten]] BigFloat operator*(const BigFloat& a, const BigFloat& b) {
  const int inherited = std::max({a.order_ + b.error_, b.order_ + a.error_, a.error_ + b.error_});
  if (a.is_zero() || b.is_zero()) return BigFloat().within(inherited + 2);

  const std::array left{lower(a.low_), upper(a.low_), lower(a.high_), upper(a.high_)};
  const std::array right{lower(b.low_), upper(b.low_), lower(b.high_), upper(b.high_)};
  std::array<std::uint64_t, 8> full{};
  for (std::size_t i = 0; i < 4; ++i) {
    Uint128 carry = 0;
    for (std::size_t j = 0; j < 4; ++j) {
      carry += Uint128{left[i]} * right[j] + full[i + j];
      full[i + j] = lower(carry);
      carry = upper(carry);
    }
    full[i + 4] = lower(carry);
  }
  BigFloat product;
  product.high_ = Uint128{full[7]} << 64 | full[6];
  product.low_ = Uint128{full[5]} << 64 | full[4];
  product.order_ = a.order_ + b.order_;
  product.normalize();
  product.negative_ = a.negative_ != b.negative_;
  const bool lost = (full[0] | full[1] | full[2] | full[3]) != 0;
  const int unit = a.order_ + b.order_ - precision;
  return product.within(std::max(inherited, lost ? unit : BigFloat::none) + 2);
}

// Long division to about 200 bits, with a double for each digit. However good q is, a / b - q = (a
// - q b) / b. With a sure sign, the true |b| is at least 2^(order - 2).
BigFloat operator/(const BigFloat& a, const BigFloat& b) {
  if (b.is_zero() || !b.has_sure_sign()) return BigFloat().within(BigFloat::boundless);
  BigFloat quotient;
  BigFloat rest = a;
  for (int digits = 0; digits < 4 && !rest.is_zero(); ++digits) {
    const BigFloat digit = BigFloat::scaled(rest.fraction() / b.fraction(), rest.order_ - b.order_);
    quotient = (quotient + digit).within(BigFloat::none);
    rest = a - quotient * b;
  }
  return quotient.within(rest.ceiling() - (b.order_ - 2));
}

// Newton's steps, each a double. However good s is, sqrt(a) - s = (a - s^2) / (sqrt(a) + s), which
// is at most |a - s^2| / s. Where a may be zero, the root is between 0 and that of its ceiling.
BigFloat sqrt(const BigFloat& a) {
  if (a.is_zero() && a.error_ == BigFloat::none) return {};
  if (a.sign() <= 0 || !a.has_sure_sign()) return BigFloat().within(a.ceiling() / 2 + 1);
  const int odd = a.order_ & 1;
  BigFloat root = BigFloat::scaled(std::sqrt((1 + odd) * a.fraction()), (a.order_ - odd) / 2);
  BigFloat rest = a - root * root;
  for (int steps = 0; steps < 3 && !rest.is_zero(); ++steps) {
    const BigFloat step =
        BigFloat::scaled(rest.fraction() / root.fraction(), rest.order_ - root.order_ - 1);
    root = (root + step).within(BigFloat::none);
    rest = a - root * root;
  }
  return root.within(rest.ceiling() - (root.order_ - 1));
}

}  // namespace nearfar::exact
