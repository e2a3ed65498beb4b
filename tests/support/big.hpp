// Doubles as big integers, for the exact oracles.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace nearfar::testing {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

/// The numbers, each times the same power of two.
inline std::vector<Big> whole(std::span<const double> numbers) {
  int least = 0;
  for (const double number : numbers)
    least = number == 0 ? least : std::min(least, std::ilogb(number) - 52);
  std::vector<Big> result;
  for (const double number : numbers) {
    const int exponent = number == 0 ? 0 : std::ilogb(number) - 52;
    const Big digits = static_cast<long long>(std::ldexp(number, -exponent));
    result.push_back(digits * (Big(1) << (exponent - least)));
  }
  return result;
}

/// Within 2^-62 of itself. Either may be far beyond the range of a long double.
inline long double quotient(const Big& above, const Big& below) {
  if (above == 0) return 0;
  const auto leading = [](const Big& number) {
    const int dropped = std::max(0, static_cast<int>(msb(abs(number))) - 63);
    const auto digits = static_cast<unsigned long long>(abs(number) >> dropped);
    return std::pair(number.sign() * static_cast<long double>(digits), dropped);
  };
  const auto [top, top_exponent] = leading(above);
  const auto [bottom, bottom_exponent] = leading(below);
  return std::ldexp(top / bottom, top_exponent - bottom_exponent);
}

}  // namespace nearfar::testing
