// Directions as vectors, and angles in degrees, in plain rounded arithmetic.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "nearfar/sphere.hpp"
#include "support/elementary.hpp"

namespace nearfar {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

constexpr Direction operator+(Direction a, Direction b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
constexpr Direction operator-(Direction a, Direction b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
constexpr Direction operator-(Direction a) { return {-a.x, -a.y, -a.z}; }
constexpr Direction operator*(double k, Direction a) { return {k * a.x, k * a.y, k * a.z}; }

// These have names of their own, so that a pair of numbers in braces stays a Point.
constexpr double inner(Direction a, Direction b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Direction outer(Direction a, Direction b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Direction a) { return std::sqrt(inner(a, a)); }
inline double largest_part(Direction a) {
  return std::max({std::abs(a.x), std::abs(a.y), std::abs(a.z)});
}

/// Of length 1, however huge or tiny `a` is. Requires that `a` is not zero.
inline Direction normalized(Direction a) {
  const double size = largest_part(a);
  if (size < 0x1p-500 || size > 0x1p500) a = {a.x / size, a.y / size, a.z / size};
  return (1 / norm(a)) * a;
}

/// In radians, between two directions of length 1. It is as accurate near 0 and pi as elsewhere.
inline double angle_between(Direction a, Direction b) {
  return 2 * arc_tangent(norm(a - b), norm(a + b));
}

/// Axes at a direction of length 1: x, y and z are right-handed, and z is that direction.
struct Axes {
  explicit Axes(Direction up)
      : x(normalized(outer(std::abs(up.z) < 0.9 ? Direction{0, 0, 1} : Direction{0, 1, 0}, up))),
        y(outer(up, x)),
        z(up) {}

  [[nodiscard]] Direction into(Direction a) const {
    return {inner(x, a), inner(y, a), inner(z, a)};
  }
  [[nodiscard]] Direction out_of(Direction a) const { return a.x * x + a.y * y + a.z * z; }

  Direction x;
  Direction y;
  Direction z;
};

/// The same longitude in [-180, 180). Nothing is rounded.
inline double wrapped_longitude(double degrees) {
  if (std::abs(degrees) > 360) degrees = std::fmod(degrees, 360);
  return degrees >= 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
}

struct SineCosine {
  double sine;
  double cosine;
};

/// Of an angle in degrees, each within a few ulps of itself, and exact at the multiples of 90. The
/// C library's own differ between processors, which the topology of a diagram must not.
inline SineCosine sine_cosine(double degrees) {
  degrees = wrapped_longitude(degrees);
  const int quarters = static_cast<int>(degrees > 45) + static_cast<int>(degrees >= 135) -
                       static_cast<int>(degrees < -45) - static_cast<int>(degrees <= -135);
  const double x = (degrees - 90 * quarters) * radians_per_degree;  // the difference is exact
  // Taylor's series. For |x| <= pi/4 the first terms left out are below 2^-58.
  constexpr auto terms = [] {
    std::array<double, 18> signed_inverse_factorials{1, 1};
    double factorial = 1;
    for (std::size_t k = 2; k < signed_inverse_factorials.size(); ++k) {
      factorial *= static_cast<double>(k);
      signed_inverse_factorials[k] = (k % 4 < 2 ? 1 : -1) / factorial;
    }
    return signed_inverse_factorials;
  }();
  const double square = x * x;
  double even = terms[16];
  double odd = terms[17];
  for (std::size_t k = 14; k >= 2; k -= 2) {
    even = even * square + terms[k];
    odd = odd * square + terms[k + 1];
  }
  const double sine = x + x * (square * odd);
  const double cosine = 1 + square * even;
  const std::array<double, 4> cycle{sine, cosine, 0 - sine, 0 - cosine};
  const auto first = static_cast<unsigned>(quarters + 4);
  return {cycle[first % 4], cycle[(first + 1) % 4]};
}

}  // namespace nearfar
