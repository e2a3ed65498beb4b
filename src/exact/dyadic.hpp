// Numbers m * 2^e with a big integer m. For surd.cpp alone, which keeps Boost out of sight.
#pragma once

#define BOOST_NO_CXX98_FUNCTION_BASE  // or Boost 1.74 uses a class that libc++ has dropped
#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "support/assert.hpp"

namespace nearfar::exact {

class Dyadic {
 public:
  Dyadic() = default;
  explicit Dyadic(double value) {
    int exponent = 0;
    const double fraction = std::frexp(value, &exponent);
    *this = Dyadic(static_cast<std::int64_t>(fraction * 0x1p53), exponent - 53);
  }

  [[nodiscard]] int sign() const { return digits_.sign(); }
  /// The e for which the magnitude is in [2^(e-1), 2^e).
  [[nodiscard]] long order() const {
    NEARFAR_ASSERT(sign() != 0);
    return exponent_ + bits();
  }
  [[nodiscard]] Dyadic times_two_to(long power) const { return {digits_, exponent_ + power}; }

  [[nodiscard]] Dyadic size() const { return {abs(digits_), exponent_}; }
  Dyadic operator-() const { return {-digits_, exponent_}; }
  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.digits_ * b.digits_, a.exponent_ + b.exponent_};
  }
  friend Dyadic operator+(const Dyadic& a, const Dyadic& b) {
    if (a.exponent_ < b.exponent_) return b + a;
    if (a.exponent_ == b.exponent_) return {a.digits_ + b.digits_, a.exponent_};
    return {shifted(a.digits_, a.exponent_ - b.exponent_) + b.digits_, b.exponent_};
  }

  /// Some total order, which is not that of the values.
  [[nodiscard]] int compare_form(const Dyadic& other) const {
    if (exponent_ != other.exponent_) return exponent_ < other.exponent_ ? -1 : 1;
    return digits_.compare(other.digits_);
  }

  /// {f, r} such that the square root is f * sqrt(r), where r is 1 for a perfect square and
  /// otherwise an integer with no factor 4.
  [[nodiscard]] std::pair<Dyadic, Dyadic> split_root() const {
    NEARFAR_ASSERT(sign() > 0);
    const long odd = exponent_ & 1;
    const Integer rest = shifted(digits_, odd);
    const long half = (exponent_ - odd) / 2;
    if (may_be_square(rest)) {
      const Integer root = floor_root(rest);
      if (root * root == rest) return {Dyadic(root, half), Dyadic(1.0)};
    }
    return {Dyadic(1, half), Dyadic(rest, 0)};
  }

  /// Each of these three makes an integer of at least `precision` bits, and cuts off under one unit
  /// of it. So it is off by a relative 2^-511 at most.
  [[nodiscard]] Dyadic shortened() const {
    const long surplus = std::max(0L, bits() - precision);
    return {shifted(digits_, -surplus), exponent_ + surplus};
  }
  [[nodiscard]] Dyadic short_quotient(const Dyadic& divisor) const {
    NEARFAR_ASSERT(divisor.sign() != 0);
    const long shift = precision + divisor.bits() - bits();
    return {shifted(digits_, shift) / divisor.digits_, exponent_ - shift - divisor.exponent_};
  }
  [[nodiscard]] Dyadic short_root() const {
    NEARFAR_ASSERT(sign() > 0);
    long shift = 2 * precision - bits();
    shift += (exponent_ - shift) & 1;
    return {floor_root(shifted(digits_, shift)), (exponent_ - shift) / 2};
  }

  /// The nearest double, or infinity. A subnormal result may be one step off.
  [[nodiscard]] double rounded() const {
    const long surplus = std::max(0L, bits() - 62);
    const auto top = shifted(abs(digits_), -surplus).convert_to<std::int64_t>();
    const std::int64_t sticky = surplus > 0 ? 1 : 0;  // the digits are odd, so some are lost
    const long exponent = std::clamp(exponent_ + surplus, -5000L, 5000L);
    return std::ldexp(static_cast<double>(sign() * (top | sticky)), static_cast<int>(exponent));
  }

 private:
  using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<384>,
                                                boost::multiprecision::et_off>;
  static constexpr long precision = 512;

  Dyadic(Integer digits, long exponent) : digits_(std::move(digits)), exponent_(exponent) {
    if (digits_.is_zero()) {
      exponent_ = 0;
    } else if (lowest_limb(digits_) % 2 == 0) {
      const bool negative = digits_.sign() < 0;
      digits_.backend().sign(false);  // see `shifted`
      const auto zeros = static_cast<long>(lsb(digits_));
      digits_ >>= zeros;
      digits_.backend().sign(negative);
      exponent_ += zeros;
    }
  }

  static std::uint64_t lowest_limb(const Integer& n) { return n.backend().limbs()[0]; }
  [[nodiscard]] long bits() const {
    const auto top = static_cast<long>(digits_.backend().size()) - 1;
    const auto limb = digits_.backend().limbs()[top];
    return top * std::numeric_limits<decltype(limb)>::digits +
           static_cast<long>(std::bit_width(limb));
  }
  /// Shifts the magnitude. Boost 1.74 can lose the sign of a negative number that it shifts right.
  static Integer shifted(const Integer& n, long left) {
    if (left >= 0) return n << left;
    return n.sign() < 0 ? -(-n >> -left) : n >> -left;
  }

  /// An odd square is 1 modulo 8.
  static bool may_be_square(const Integer& n) { return lowest_limb(n) % 8 == 1; }

  /// Newton's method from above. Boost's own takes a step for each bit.
  static Integer floor_root(const Integer& n) {
    const long half_surplus = std::max(0L, static_cast<long>(msb(n)) / 2 - 25);
    const auto top = shifted(n, -2 * half_surplus).convert_to<std::int64_t>();
    Integer root = shifted(std::llround(std::sqrt(static_cast<double>(top))) + 1, half_surplus);
    for (;;) {
      Integer next = (root + n / root) >> 1;
      if (next >= root) return root;
      root = std::move(next);
    }
  }

  Integer digits_;  // odd, or zero
  long exponent_ = 0;
};

}  // namespace nearfar::exact
