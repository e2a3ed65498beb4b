#include "planar/arcs.hpp"

#include <algorithm>
#include <cmath>

#include "support/elementary.hpp"
#include "support/interrupt.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {
namespace {

/// For |x| <= pi / 4, by their series. The first terms left out are under 0.79^18 / 18! < 2^-58.
Point cosine_and_sine(double x) {
  Point sum{1, 1};
#pragma GCC unroll 8
  for (int k = 16; k > 0; k -= 2) {
    sum = {1 - x * x * (1.0 / (k * (k - 1))) * sum.x, 1 - x * x * (1.0 / (k * (k + 1))) * sum.y};
  }
  return {sum.x, x * sum.y};
}

}  // namespace

double angle_between(Point from, Point to) {
  return arc_tangent(cross(from, to) + 0.0, dot(from, to));
}

Point turned(Point vector, double angle) {
  const auto quarters = static_cast<int>(angle / quarter_turn + std::copysign(0.5, angle));
  const auto [cosine, sine] = cosine_and_sine(angle - quarters * quarter_turn);
  if ((quarters & 1) != 0) vector = left_normal(vector);
  if ((quarters & 2) != 0) vector = -vector;
  return cosine * vector + sine * left_normal(vector);
}

Point point_on(const Contour::Piece& arc, double share) {
  if (share == 0 || share == 1) return share == 0 ? arc.start : arc.end;
  return arc.center + turned(arc.start - arc.center, share * arc.sweep);
}

// The chord of the angle a strays by r (1 - cos(a / 2)), which is less than r a^2 / 8.
double chord_angle(double radius, double tolerance) {
  return std::min(std::sqrt(8 * (tolerance / radius)), quarter_turn);
}

// A whole circle gets a corner at each of its four extremes.
double part_count(const Contour::Piece& piece, double angle) {
  if (std::abs(piece.sweep) == whole_turn && angle <= quarter_turn)
    return 4 * std::ceil(quarter_turn / angle);
  return std::max(1.0, std::ceil(std::abs(piece.sweep) / angle));
}

Ring flattened(const Contour& contour, double angle) {
  double size = 1;  // room to close it
  for (const Contour::Piece& piece : contour.pieces) size += part_count(piece, angle);
  Ring ring;
  ring.reserve(static_cast<std::size_t>(size));
  for (const Contour::Piece& piece : contour.pieces) {
    const double parts = part_count(piece, angle);
    for (std::size_t i = 0; i < static_cast<std::size_t>(parts); ++i) {
      check_interrupt_at(ring.size());
      ring.push_back(point_on(piece, static_cast<double>(i) / parts) + Point{0, 0});  // no -0
    }
  }
  return ring;
}

}  // namespace nearfar::planar
