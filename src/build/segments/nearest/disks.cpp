// The circles of vertices, in doubles.
//
// Nearly all have a node that doubles hold, and those have short formulas with bounds made by hand.
// A coordinate of a unit normal is off by 7u. So its dot with a difference of nodes is off by 10u
// of the sum of the two terms' magnitudes, which is called the size of that dot. Each quotient is
// used only if its divisor is good to 2^-10. Terms of higher order then add under 2^-9 to its
// error, and underflow nothing that counts if the divisor and the dividend pass 2^-300.
#include <algorithm>

#include "build/segments/nearest/features.hpp"
#include "sites/circumcenter.hpp"
#include "support/limits.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {
namespace {

constexpr double roundoff = exact::unit_roundoff;
constexpr double clear_of_underflow = 0x1p-300;

constexpr Disk unknown{{0, 0}, 0, exact::unbounded};

double size_of_dot(Point a, Point b) { return std::abs(a.x * b.x) + std::abs(a.y * b.y); }

/// The centre is at `offset` from an exact point, and adding the two rounds by u of the sum.
Disk disk_if(bool is_sound, Point from, Point offset, double radius, double error) {
  const Point center = from + offset + Point{0, 0};  // no -0
  error = (1 + 0x1p-8) * (error + roundoff * magnitude(center));
  if (!all_hold(is_sound, error < exact::unbounded)) return unknown;
  return Disk{center, radius, error};
}

// The offset is n / 2A. A coordinate of n is off by 7u * `upper` (see sites/circumcenter.hpp), and
// the area A by 4u of its size. The reciprocal and the product round. The radius is off by sqrt(2)
// times as much as a coordinate, and by 2u of itself.
Disk through_points(Point a, Point b, Point c) {
  const Point p = b - a;
  const Point q = c - a;
  const double area = cross(p, q);
  const double per_weight = 0.5 / area;
  const Point offset = per_weight * sites::weighted_circumcenter(p, q);
  const double radius = std::sqrt(dot(offset, offset));
  const double upper = magnitude(q) * dot(p, p) + magnitude(p) * dot(q, q);
  const double area_error = 4 * roundoff * size_of_dot(p, left_normal(q));
  const double error = (7 * roundoff * upper + 2 * magnitude(offset) * area_error) * per_weight +
                       2 * roundoff * radius;
  return disk_if(area > 0x1p10 * area_error + clear_of_underflow, a, offset, radius,
                 1.42 * error + 2 * roundoff * radius);
}

/// As `sites::solve_along`, with the radius size / weight. The quotient rounds by u, and the normal
/// and its product with the radius add 8u.
Disk on_normal(Point from, Point normal, Interval size, Interval weight) {
  const double radius = size.value / weight.value;
  const double error = (size.error + radius * weight.error) / weight.value + 9 * roundoff * radius;
  return disk_if(all_hold(weight.value > 0x1p10 * weight.error + clear_of_underflow,
                          size.value > clear_of_underflow),
                 from, radius * normal, radius, error);
}

/// How far `to` is from `from` along a unit normal. Where a coordinate of that has underflowed, it
/// is off by 2^-1074 more, which the difference of two nodes can magnify to no more than 2^-700.
/// The floor covers it, and is high enough that a product of two errors is not subnormal and slow.
Interval rise_along(Point normal, Point from, Point to) {
  return {dot(to - from, normal), 10 * roundoff * size_of_dot(to - from, normal) + 0x1p-400};
}

/// Two differences, their squares and the sum make 4u.
Interval squared_distance(Point a, Point b) {
  const double square = dot(b - a, b - a);
  return {square, 4 * roundoff * square + exact::underflow_loss};
}

/// The square of the difference d of two unit normals. A coordinate of d is off by 7u of those of
/// the normals, which moves the square by 2 |d| times as much, and by under 2 (14u)^2 < 2^-97.
Interval spread_of(Point a, Point b) {
  const Interval square = squared_distance(a, b);
  const double inherited = 14 * roundoff * (size_of_dot(a - b, a) + size_of_dot(a - b, b));
  return {square.value, square.error + inherited + 0x1p-97};
}

Interval scaled(double power_of_two, Interval a) {
  return {power_of_two * a.value, power_of_two * a.error};
}

// As in `sites::Touch`, the centre is t ahead and t^2 / 2h - h / 2 up, and the radius is
// t^2 / 2h + h / 2. The error of t and that of `up` move a coordinate by no more than their sum. It
// takes 9u of both for the normal, the product and the sum. The radius is off as `up` is, and it is
// at least as large as `up` and t.
Disk touching(Point from, Point normal, Interval height, const sites::Touch<Interval>& touch) {
  const Interval t = touch.ahead / touch.per;
  const Interval bend = scaled(0.5, t * t / height);
  const double radius = bend.value + 0.5 * height.value;
  const double up = bend.value - 0.5 * height.value;
  const double error = t.error + bend.error + 0.5 * height.error + roundoff * radius +
                       9 * roundoff * (std::abs(t.value) + std::abs(up));
  return disk_if(height.value > clear_of_underflow, from,
                 up * normal - t.value * left_normal(normal), radius, error);
}

}  // namespace

Disk Features::estimate_plainly(const Trio& trio) const {
  const auto is_rounded = [&](Label a) {
    return node(is_node(a) ? a : carrier(a).from).is_rounded();
  };
  if (has_rounded_node_ && std::ranges::any_of(trio, is_rounded)) return unknown;
  const auto at = [&](Label a) { return node(a).at; };
  if (std::ranges::max(trio) < infinity())
    return through_points(at(trio[0]), at(trio[1]), at(trio[2]));
  const auto height_over = [&](Label line, Point p) {
    return rise_along(normal(line), at(carrier(line).from), p);
  };

  if (const Joint shared = joint(trio); shared.node >= 0) {
    const Point p = at(trio[shared.node]);
    if (shared.of_both) return {p + Point{0, 0}, 0, 0};
    const Point up = normal(trio[shared.subsegment]);
    const Label other = trio[shared.other];
    if (is_node(other))
      return on_normal(p, up, squared_distance(p, at(other)),
                       scaled(2, rise_along(up, p, at(other))));
    return on_normal(p, up, height_over(other, p), scaled(0.5, spread_of(up, normal(other))));
  }

  // Start from a node that a subsegment follows.
  const auto starts_well = [&](std::size_t i) {
    return static_cast<std::size_t>(all_hold(is_node(trio[i]), is_subsegment(trio[(i + 1) % 3])));
  };
  const std::size_t first = starts_well(1) + 2 * starts_well(2);
  if (!is_node(trio[first])) return unknown;
  const Point p = at(trio[first]);
  const std::array twice{trio[1], trio[2], trio[0], trio[1]};
  const Label line = twice[first];
  const Label last = twice[first + 1];
  const Point up = normal(line);
  const Interval height = height_over(line, p);
  if (is_node(last)) {
    return touching(p, up, height,
                    sites::touch_beside_point(height, rise_along(-left_normal(up), p, at(last)),
                                              rise_along(up, p, at(last)),
                                              squared_distance(p, at(last)), true));
  }
  // Each term of the sine has two coordinates of normals and a rounding, and their difference
  // rounds.
  const Interval sine(cross(normal(last), up),
                      16 * roundoff * size_of_dot(normal(last), left_normal(up)) + 0x1p-400);
  return touching(
      p, up, height,
      sites::touch_before_line(height, height_over(last, p), sine, spread_of(up, normal(last))));
}

[[gnu::flatten, gnu::noinline]] Disk Features::estimate_by_intervals(const Trio& trio) const {
  const auto [center, radius] = circle<Interval>(trio);
  if (!(center.x.error + center.y.error + radius.error < exact::unbounded)) return unknown;
  return {{center.x.value + 0.0, center.y.value + 0.0},
          joint(trio).of_both ? 0 : topology::clear_radius(radius.value),
          std::max({center.x.bound(), center.y.bound(), radius.bound()})};
}

[[gnu::flatten]] Disk Features::estimate(const Trio& trio) const {
  if (is_infinite(trio)) return unknown;
  Disk disk = estimate_plainly(trio);
  if (disk.error == exact::unbounded) [[unlikely]]
    disk = estimate_by_intervals(trio);
  return disk;
}

Disk Features::measure_anywhere(const Trio& trio, double scale) const {
  NEARFAR_ASSERT(!is_infinite(trio));
  Disk disk = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const TangentCircle<N> found = circle<N>(trio);
    const Point center = stage.point(found.center, scale);
    return Disk{center, stage.radius(found.radius, center, std::max(scale, magnitude(center))), 0};
  });
  disk.radius = joint(trio).of_both ? 0 : topology::clear_radius(disk.radius);
  disk.error = exact::accuracy * std::max({scale, magnitude(disk.center), disk.radius}) +
               exact::underflow_loss;
  return disk;
}

Disk Features::measure(const Trio& trio, double scale) const {
  const Disk disk = measure_anywhere(trio, scale);
  if (!within_doubles(disk.center)) {
    // A crossing has only vertices of radius 0, so an exact node here is the end of a segment.
    const auto site = [&](Label a) {
      if (is_subsegment(a)) return subsegment(a).source;
      return node(a).is_rounded() ? node(a).first : node(a).first / 2;
    };
    refuse_far_vertex({site(trio[0]), site(trio[1]), site(trio[2])});
  }
  return disk;
}

}  // namespace nearfar::segments
