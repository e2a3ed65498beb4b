// The circles of vertices, in doubles.
//
// Most vertices are of three points or lie on a normal, and those have short formulas with bounds
// made by hand. A coordinate of a unit normal is off by 7u. So its dot with a difference of nodes
// is off by 10u of the sum of the two terms' magnitudes, which is called the size of that dot. Each
// quotient is used only if its divisor is good to 2^-10. Terms of higher order then add under 2^-9
// to its error, and underflow nothing that counts if the divisor and the dividend pass 2^-300.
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

// A squared length is off by 4u. Where a coordinate of the normal has underflowed, it is off by
// 2^-1074 more, which the difference of two nodes can magnify to no more than 2^-700.
Disk to_point(Point from, Point normal, Point other) {
  const Point q = other - from;
  const double size = dot(q, q);
  return on_normal(from, normal, {size, 4 * roundoff * size},
                   {2 * dot(q, normal), 20 * roundoff * size_of_dot(q, normal)});
}

// A coordinate of d is off by 7u of those of the two normals, and by its own rounding. Half its
// square is off by |d| times that, and by the 2u of the square and the sum: 4u of itself with the
// rounding of d. The square of the error itself is under (14u)^2 = 2^-98 for both together.
Disk to_line(Point from, Point normal, Point on_other, Point other_normal) {
  const Point q = from - on_other;
  const Point d = normal - other_normal;
  const double weight = 0.5 * dot(d, d);
  const double inherited = 7 * roundoff * (size_of_dot(d, normal) + size_of_dot(d, other_normal));
  return on_normal(from, normal,
                   {dot(q, other_normal), 10 * roundoff * size_of_dot(q, other_normal)},
                   {weight, inherited + 4 * roundoff * weight + 0x1p-98});
}

}  // namespace

Disk Features::estimate_plainly(const Trio& trio) const {
  const auto is_rounded = [&](Label a) {
    return node(is_node(a) ? a : carrier(a).from).is_rounded();
  };
  if (has_rounded_node_ && std::ranges::any_of(trio, is_rounded)) return unknown;
  if (std::ranges::max(trio) < infinity())
    return through_points(node(trio[0]).at, node(trio[1]).at, node(trio[2]).at);
  const Joint shared = joint(trio);
  if (shared.node < 0) return unknown;
  const Point from = node(trio[shared.node]).at;
  if (shared.of_both) return Disk{from + Point{0, 0}, 0, 0};
  const Point along = normal(trio[shared.subsegment]);
  const Label other = trio[shared.other];
  return is_node(other) ? to_point(from, along, node(other).at)
                        : to_line(from, along, node(carrier(other).from).at, normal(other));
}

[[gnu::flatten]] Disk Features::estimate(const Trio& trio) const {
  if (is_infinite(trio)) return unknown;
  if (const Disk disk = estimate_plainly(trio); disk.error < exact::unbounded) return disk;
  const auto [center, radius] = circle<Interval>(trio);
  if (!(center.x.error + center.y.error + radius.error < exact::unbounded)) return unknown;
  const bool is_on_sites = radius.value == 0 && joint(trio).of_both;
  return {{center.x.value + 0.0, center.y.value + 0.0},
          is_on_sites ? 0 : topology::clear_radius(radius.value),
          std::max({center.x.bound(), center.y.bound(), radius.bound()})};
}

Disk Features::measure(const Trio& trio, double scale) const {
  NEARFAR_ASSERT(!is_infinite(trio));
  Disk disk = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const TangentCircle<N> found = circle<N>(trio);
    const Point center = stage.point(found.center, scale);
    return Disk{center, stage.radius(found.radius, center, std::max(scale, magnitude(center))), 0};
  });
  disk.radius = joint(trio).of_both ? 0 : topology::clear_radius(disk.radius);
  if (!within_doubles(disk.center)) {
    // A crossing has only vertices of radius 0, so an exact node here is the end of a segment.
    const auto site = [&](Label a) {
      if (is_subsegment(a)) return subsegment(a).source;
      return node(a).is_rounded() ? node(a).first : node(a).first / 2;
    };
    refuse_far_vertex({site(trio[0]), site(trio[1]), site(trio[2])});
  }
  disk.error = exact::accuracy * std::max({scale, magnitude(disk.center), disk.radius}) +
               exact::underflow_loss;
  return disk;
}

}  // namespace nearfar::segments
