#include <array>
#include <cmath>

#include "exact/double_double.hpp"
#include "exact/trigonometry.hpp"
#include "nearfar/geometry.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

Point turned(Point direction, int quarters) {
  for (int i = 0; i < (quarters & 3); ++i) direction = left_normal(direction);
  return direction + Point{0, 0};  // no negative zero
}

}  // namespace

Line Line::through(Point first, Point second) {
  return {Form::two_points, {first.x, first.y, second.x, second.y}};
}

Line Line::along(Point point, Point direction) {
  return {Form::point_direction, {point.x, point.y, direction.x, direction.y}};
}

Line Line::from_coefficients(double a, double b, double c) {
  return {Form::coefficients, {a, b, c, 0}};
}

Line Line::at_radians(Point point, double angle) {
  // pi/4 as the sum of two doubles, so that a multiple of it is rounded only once.
  constexpr double eighth_turn = 0x1.921fb54442d18p-1;
  constexpr double eighth_turn_rest = 0x1.1a62633145c07p-55;
  const double eighths = std::round(angle / eighth_turn);
  if (std::abs(eighths) < 0x1p40 &&
      angle == (exact::DoubleDouble(eighths) * eighth_turn + eighths * eighth_turn_rest).high) {
    return at_degrees(point, 45 * eighths);
  }
  return along(point, exact::direction_at(angle));
}

Line Line::at_degrees(Point point, double angle) {
  const double within_a_turn = std::fmod(angle, 360.0);
  const double rest = std::remainder(within_a_turn, 90.0);  // exact, and within 45 of zero
  const int quarters = std::isnan(rest) ? 0 : static_cast<int>((within_a_turn - rest) / 90);
  const double radians = rest * 0x1.1df46a2529d39p-6;
  const Point direction = std::abs(rest) == 45 ? Point{1, rest / 45} : exact::direction_at(radians);
  return along(point, turned(direction, quarters));
}

Point Line::point() const {
  const Point first{numbers_[0], numbers_[1]};
  if (form_ != Form::coefficients) return first;
  const double size = magnitude(first);
  const Point normal{first.x / size, first.y / size};
  return (numbers_[2] / size / dot(normal, normal)) * normal;
}

Point Line::direction() const {
  const Point first{numbers_[0], numbers_[1]};
  const Point second{numbers_[2], numbers_[3]};
  if (form_ == Form::coefficients) return left_normal(first);
  return form_ == Form::two_points ? second - first : second;
}

}  // namespace nearfar
