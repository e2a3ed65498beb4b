// Vectors over any of the number types.
#pragma once

#include <type_traits>
#include <utility>

#include "exact/double_double.hpp"
#include "nearfar/geometry.hpp"

namespace nearfar::exact {

template <class N>
struct Vec {
  N x{};
  N y{};

  Vec() = default;
  Vec(N across, N up) : x(std::move(across)), y(std::move(up)) {}
  Vec(Point p) : x(p.x), y(p.y) {}  // implicit, so that formulas can mix in points

  friend Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y}; }
  friend Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y}; }
  friend Vec operator-(const Vec& a) { return {-a.x, -a.y}; }
  friend Vec operator*(const N& k, const Vec& a) { return {k * a.x, k * a.y}; }
  friend Vec operator/(const Vec& a, const N& k) { return {a.x / k, a.y / k}; }
  friend N dot(const Vec& a, const Vec& b) { return a.x * b.x + a.y * b.y; }
  friend N cross(const Vec& a, const Vec& b) { return a.x * b.y - a.y * b.x; }
  friend N norm2(const Vec& a) { return dot(a, a); }
  /// Turned a quarter counter-clockwise.
  friend Vec left_normal(const Vec& a) { return {-a.y, a.x}; }
};

/// to - from.
template <class N>
Vec<N> step(Point from, Point to) {
  if constexpr (std::is_same_v<N, DoubleDouble>) {
    return {whole_sum(to.x, -from.x), whole_sum(to.y, -from.y)};
  } else if constexpr (std::is_same_v<N, Interval>) {
    const auto rounded = [](double a) { return Interval(a, unit_roundoff * std::abs(a)); };
    return {rounded(to.x - from.x), rounded(to.y - from.y)};
  } else {
    return Vec<N>(to) - Vec<N>(from);
  }
}

/// Of length 1. Requires that `a` is not zero.
template <class N>
Vec<N> unit(const Vec<N>& a) {
  return a / sqrt(norm2(a));
}

/// The centre of the circle through the origin, p and q. Requires that they are not collinear.
template <class N>
Vec<N> circumcenter_offset(const Vec<N>& p, const Vec<N>& q) {
  return left_normal(norm2(q) * p - norm2(p) * q) / (2 * cross(p, q));
}

}  // namespace nearfar::exact
