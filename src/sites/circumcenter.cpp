#include "sites/circumcenter.hpp"

#include "exact/stages.hpp"
#include "support/limits.hpp"

namespace nearfar::sites {

using exact::Stage;
using exact::step;
using exact::Vec;

// Seen from the corner opposite the longest side, only the area suffers from cancellation.
Point circumcenter_of_sliver(const planar::IndexedPoint& a, const planar::IndexedPoint& b,
                             const planar::IndexedPoint& c, double scale) {
  std::array corners{a.at, b.at, c.at};
  const auto across = [&](std::size_t i) {
    return magnitude(corners[(i + 1) % 3] - corners[(i + 2) % 3]);
  };
  if (across(1) > across(0)) std::swap(corners[0], corners[1]);
  if (across(2) > across(0)) std::swap(corners[0], corners[2]);
  const Point apex = corners[0];
  const exact::DoubleDouble area = cross(step<exact::DoubleDouble>(apex, corners[1]),
                                         step<exact::DoubleDouble>(apex, corners[2]));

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

  const Point center = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Vec<N> p = step<N>(a.at, b.at);
    const Vec<N> q = step<N>(a.at, c.at);
    return stage.point(Vec<N>(a.at) + circumcenter_offset(p, q), scale);
  });
  if (!within_doubles(center)) refuse_far_vertex({a.index, b.index, c.index});
  return center;
}

}  // namespace nearfar::sites
