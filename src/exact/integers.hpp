// A quick exact stage for points whose differences fit machine integers, as on any grid.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "exact/double_double.hpp"
#include "nearfar/geometry.hpp"
#include "support/assert.hpp"

namespace nearfar::exact {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

struct IntegerStep {
  std::int64_t x;
  std::int64_t y;

  friend Int128 dot(IntegerStep a, IntegerStep b) { return Int128{a.x} * b.x + Int128{a.y} * b.y; }
  friend Int128 cross(IntegerStep a, IntegerStep b) {
    return Int128{a.x} * b.y - Int128{a.y} * b.x;
  }
};

/// Each `end - start` times one power of two, if that makes them all integers below 2^62.
template <std::size_t Count>
std::optional<std::array<IntegerStep, Count>> as_integers(const std::array<Segment, Count>& steps) {
  std::array<Point, Count> rounded{};
  double largest = 0;
  double lost = 0;
  for (std::size_t i = 0; i < Count; ++i) {
    const DoubleDouble x = whole_sum(steps[i].end.x, -steps[i].start.x);
    const DoubleDouble y = whole_sum(steps[i].end.y, -steps[i].start.y);
    rounded[i] = {x.high, y.high};
    largest = std::max({largest, std::abs(x.high), std::abs(y.high)});
    lost += std::abs(x.low) + std::abs(y.low);
  }
  if (lost != 0 || largest < 0x1p-900) return std::nullopt;

  // `up` is the power of two that brings `largest` into [2^61, 2^62), and `down` its reciprocal.
  // Both are made from biased exponents, which the floor on `largest` keeps in range.
  const std::uint64_t exponent = std::bit_cast<std::uint64_t>(largest) >> 52;
  const auto up = std::bit_cast<double>((1023 + 61 + 1023 - exponent) << 52);
  const auto down = std::bit_cast<double>((exponent - 61) << 52);
  std::array<IntegerStep, Count> whole{};
  bool fits = true;
  for (std::size_t i = 0; i < Count; ++i) {
    whole[i] = {static_cast<std::int64_t>(rounded[i].x * up),
                static_cast<std::int64_t>(rounded[i].y * up)};
    fits &= static_cast<double>(whole[i].x) * down == rounded[i].x;
    fits &= static_cast<double>(whole[i].y) * down == rounded[i].y;
  }
  return fits ? std::optional(whole) : std::nullopt;
}

inline int sign(Int128 a) { return static_cast<int>(a > 0) - static_cast<int>(a < 0); }

/// The sign of a * b - c * d. The products have up to 252 bits, and are made from 64-bit halves.
inline int compare_products(Int128 a, Int128 b, Int128 c, Int128 d) {
  constexpr Int128 limit = Int128{1} << 126;
  NEARFAR_ASSERT(std::max({a, b, c, d}) < limit && std::min({a, b, c, d}) > -limit);
  const int first = sign(a) * sign(b);
  const int second = sign(c) * sign(d);
  if (first != second) return first > second ? 1 : -1;
  const auto size_of_product = [](Int128 p, Int128 q) {
    constexpr Uint128 lower = ~std::uint64_t{0};
    const auto s = static_cast<Uint128>(p < 0 ? -p : p);
    const auto t = static_cast<Uint128>(q < 0 ? -q : q);
    const Uint128 low = (s & lower) * (t & lower);
    const Uint128 middle = (s >> 64) * (t & lower) + (s & lower) * (t >> 64) + (low >> 64);
    return std::array{(s >> 64) * (t >> 64) + (middle >> 64), (middle << 64) | (low & lower)};
  };
  const auto left = size_of_product(a, b);
  const auto right = size_of_product(c, d);
  return first * (static_cast<int>(left > right) - static_cast<int>(left < right));
}

}  // namespace nearfar::exact
