// Exact geometry of infinite lines. Each line is taken to run toward greater x, or upward if it is
// vertical.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <optional>

#include "exact/stages.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

/// normal . x = offset, with the normal pointing to the left, of any length.
template <class N>
struct Equation {
  exact::Vec<N> normal;
  N offset;
};

/// The line on which normal . x - offset is the same for both. For unit normals it is a bisector.
template <class N>
Equation<N> operator-(const Equation<N>& a, const Equation<N>& b) {
  return {a.normal - b.normal, a.offset - b.offset};
}

/// The sign that turns the line's direction forward, times a power of two that brings its length
/// near 1. That keeps the quick stages clear of overflow and underflow.
inline double forward_factor(const Line& line) {
  const Point direction = line.direction();
  const auto exponent = std::bit_cast<std::uint64_t>(magnitude(direction)) >> 52;
  const auto factor = std::bit_cast<double>((2046 - exponent) << 52);
  return precedes({0, 0}, direction) ? factor : -factor;
}

/// Rounded, and of a length near 1.
inline Point forward(const Line& line) { return forward_factor(line) * line.direction(); }

template <class N>
Equation<N> equation(const Line& line) {
  const auto [a, b, c, d] = line.numbers();
  const N factor = forward_factor(line);
  const Point first{a, b};
  if (line.form() == Line::Form::coefficients) {
    return {-factor * exact::Vec<N>(first), -factor * c};
  }
  const exact::Vec<N> direction = line.form() == Line::Form::two_points
                                      ? exact::step<N>(first, {c, d})
                                      : exact::Vec<N>(Point{c, d});
  const exact::Vec<N> normal = left_normal(factor * direction);
  return {normal, dot(normal, first)};
}

/// Real refuses parallel lines, as a division by zero. An Interval of their crossing is unbounded.
template <class N>
exact::Vec<N> crossing(const Equation<N>& s, const Equation<N>& t) {
  return left_normal(t.offset * s.normal - s.offset * t.normal) / cross(s.normal, t.normal);
}

/// Zero where the three lines pass through one point, or are all parallel.
template <class N>
N determinant(const Equation<N>& p, const Equation<N>& q, const Equation<N>& r) {
  return p.offset * cross(q.normal, r.normal) + q.offset * cross(r.normal, p.normal) +
         r.offset * cross(p.normal, q.normal);
}

/// For four planes (normal . x - offset) / divisor, of which the first three have their slopes in
/// counter-clockwise order: positive where the last passes above the point where those meet.
/// It is a sum of the divisors, each times a minor that has no root. That form divides nothing, and
/// equal divisors share their root, so the ties of a symmetric figure cancel at once.
template <class N>
N determinant(const std::array<Equation<N>, 4>& planes, const std::array<N, 4>& divisors) {
  const auto& [a, b, c, d] = planes;
  return divisors[1] * determinant(a, c, d) - divisors[0] * determinant(b, c, d) +
         divisors[3] * determinant(a, b, c) - divisors[2] * determinant(a, b, d);
}

template <class N>
N squared_distance(const Line& line, Point p) {
  const Equation<N> given = equation<N>(line);
  const N height = dot(given.normal, p) - given.offset;
  return height * height / norm2(given.normal);
}

/// Within 2^-46 of itself: the stage that gives it checks its own bound.
double distance(const Line& line, Point p);
/// The foot of p on the line, within `exact::accuracy` of the larger of itself and p.
Point nearest_point(const Line& line, Point p);

/// 1 where t is steeper than s, 0 where they are parallel, and otherwise -1.
int compare_slopes(const Line& s, const Line& t);

/// For parallel lines: 1 where t lies to the left of s, 0 where they coincide, and otherwise -1.
int compare_offsets(const Line& s, const Line& t);

/// Whether the line was given by this point, and so passes through it with no need of arithmetic.
bool is_given_by(const Line& line, Point point);

/// A point by which both were given, if there is one.
std::optional<Point> shared_point(const Line& s, const Line& t);

/// Whether the lines pass through one point, and are not all the same. This takes no square root.
bool are_concurrent(std::initializer_list<Line> lines);

}  // namespace nearfar::planar
