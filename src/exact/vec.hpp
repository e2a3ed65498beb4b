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

/// A bound on the relative error of each coordinate of `unit(to - from)` in plain doubles
/// (support/vectors.hpp). That function scales the difference to (1, t) with |t| <= 1, up to signs
/// and order, and multiplies by 1 / sqrt(1 + t^2).
/// - t is off by 3u, from two rounded differences and a division. Neither coordinate changes
///   faster than t does, relative to itself, so that moves each by at most 3u.
/// - t^2 rounds by at most u / 2 of 1 + t^2, and the sum by u. The root halves both, to 0.75u.
/// - The root, the reciprocal and the last product round, which is 3u.
/// That is 6.75u. Where t underflows, the smaller coordinate is off by up to 2^-1074 besides.
inline constexpr double unit_vector_error = 9 * unit_roundoff;

/// to - from, with the least error that the number type allows.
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

/// Of length 1. Real refuses a zero vector, as a division by zero.
template <class N>
Vec<N> unit(const Vec<N>& a) {
  return a / sqrt(norm2(a));
}

/// The centre of the circle through the origin, p and q. Real refuses them if they are collinear.
template <class N>
Vec<N> circumcenter_offset(const Vec<N>& p, const Vec<N>& q) {
  return left_normal(norm2(q) * p - norm2(p) * q) / (2 * cross(p, q));
}

}  // namespace nearfar::exact
