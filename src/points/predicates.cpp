#include "points/predicates.hpp"

#include "exact/integers.hpp"
#include "exact/stages.hpp"
#include "support/limits.hpp"

namespace nearfar::points {

using exact::Stage;
using exact::step;
using exact::Vec;

namespace {

/// Whether ab and cd are the diagonals of a rectangle along the axes.
bool are_diagonals(Point a, Point b, Point c, Point d) {
  return (c == Point{a.x, b.y} && d == Point{b.x, a.y}) ||
         (d == Point{a.x, b.y} && c == Point{b.x, a.y});
}

}  // namespace

int in_circle_near_tie(Point a, Point b, Point c, Point d) {
  // Most ties on a grid are of this kind.
  if (are_diagonals(a, b, c, d) || are_diagonals(a, c, b, d) || are_diagonals(a, d, b, c)) return 0;
  if (const auto steps = exact::as_integers<4>({{{c, a}, {c, b}, {d, a}, {d, b}}})) {
    const auto [ca, cb, da, db] = *steps;
    return exact::compare_products(dot(ca, cb), cross(da, db), dot(da, db), cross(ca, cb));
  }
  return exact::decide_finely(
      [&]<class N>(Stage<N>& stage) { return stage.sign(in_circle_value<N>(a, b, c, d)); });
}

// Seen from the corner opposite the longest side, only the area suffers from cancellation.
Point circumcenter_of_sliver(const Node& a, const Node& b, const Node& c, double scale) {
  std::array corners{a.at, b.at, c.at};
  const auto across = [&](std::size_t i) {
    return magnitude(corners[(i + 1) % 3] - corners[(i + 2) % 3]);
  };
  if (across(1) > across(0)) std::swap(corners[0], corners[1]);
  if (across(2) > across(0)) std::swap(corners[0], corners[2]);
  const Point apex = corners[0];
  const exact::Fine area =
      cross(step<exact::Fine>(apex, corners[1]), step<exact::Fine>(apex, corners[2]));

  // Each numerator is off by at most 8u * `upper`. So the offset moves by no more than
  // (4u upper + |offset| * the area's error) / |area|, and the last roundings add under 8u of the
  // 64u allowed. The floor on the area keeps underflow and errors of the second order out of sight.
  const Point u = corners[1] - apex;
  const Point v = corners[2] - apex;
  const Point offset = (0.5 / area.estimate()) * weighted_circumcenter(u, v);
  const double upper = magnitude(v) * dot(u, u) + magnitude(u) * dot(v, v);
  const double size = std::max(magnitude(apex + offset), scale);
  const double doubt = area.bound() / (4 * exact::unit_roundoff);
  if (std::abs(area.estimate()) > 0x1p-40 * doubt + 0x1p-600 && size < 1e100 &&
      upper + magnitude(offset) * doubt <= 13 * size * std::abs(area.estimate())) {
    return apex + offset;
  }

  const Point center = exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Vec<N> p = step<N>(a.at, b.at);
    const Vec<N> q = step<N>(a.at, c.at);
    return stage.point(Vec<N>(a.at) + circumcenter_offset(p, q), scale);
  });
  if (!within_doubles(center)) refuse_far_vertex({a.site, b.site, c.site});
  return center;
}

}  // namespace nearfar::points
