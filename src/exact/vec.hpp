// Vectors over any of the number types.
#pragma once

#include <utility>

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
  friend N dot(const Vec& a, const Vec& b) { return a.x * b.x + a.y * b.y; }
  friend N cross(const Vec& a, const Vec& b) { return a.x * b.y - a.y * b.x; }
  friend N norm2(const Vec& a) { return dot(a, a); }
  /// Turned a quarter counter-clockwise.
  friend Vec left_normal(const Vec& a) { return {-a.y, a.x}; }
};

/// to - from.
template <class N>
Vec<N> step(Point from, Point to) {
  return Vec<N>(to) - Vec<N>(from);
}

}  // namespace nearfar::exact
