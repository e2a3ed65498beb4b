#include "sites/circumcenter.hpp"

#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "support/limits.hpp"

namespace nearfar::sites {

using exact::Stage;
using exact::step;
using exact::Vec;

// Seen from the corner opposite the longest side, the numerator of the formula cancels little, and
// only the area A = p x q does. So the area alone is first tried more precisely.
Point circumcenter_of_sliver(const planar::IndexedPoint& a, const planar::IndexedPoint& b,
                             const planar::IndexedPoint& c, double scale) {
  NEARFAR_ASSERT(exact::orientation(a.at, b.at, c.at) != 0);
  std::array corners{a.at, b.at, c.at};
  const auto across = [&](std::size_t i) {
    return magnitude(corners[(i + 1) % 3] - corners[(i + 2) % 3]);
  };
  if (across(1) > across(0)) std::swap(corners[0], corners[1]);
  if (across(2) > across(0)) std::swap(corners[0], corners[2]);
  const Point apex = corners[0];
  const exact::Interval area = exact::precise_cross(apex, corners[1], corners[2]);

  // The offset is n / 2A. Let e be the bound on A, and `size` what the accuracy is relative to.
  //   n is off by 7u * `upper`, as in `place_circumcenter`, which moves it by   3.5u upper / |A|
  //   e moves it by                                                           |offset| e / |A|
  // The last test keeps 4u upper + |offset| e within 52u size |A|. The offset is at most 2 size, so
  // its two roundings add 4u size, and the sum with the apex u size: 57u of the 64u allowed.
  // The first test says that e < 2^-11 |A|, which keeps terms in e^2 within the rest. It also says
  // that |A| > 2^-600, so that underflow in n moves the offset by under 2^-170 size.
  // With size < 1e100, the last test cannot overflow.
  const Point p = corners[1] - apex;
  const Point q = corners[2] - apex;
  const Point offset = (0.5 / area.estimate()) * weighted_circumcenter(p, q);
  const double upper = magnitude(q) * dot(p, p) + magnitude(p) * dot(q, q);
  const double size = std::max(magnitude(apex + offset), scale);
  const double area_error = area.bound() / (4 * exact::unit_roundoff);  // in units of 4u
  if (std::abs(area.estimate()) > 0x1p-40 * area_error + 0x1p-600 && size < 1e100 &&
      upper + magnitude(offset) * area_error <= 13 * size * std::abs(area.estimate())) {
    return apex + offset;
  }

  const Point center = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Vec<N> from_a = circumcenter_offset(step<N>(a.at, b.at), step<N>(a.at, c.at));
    return stage.point(Vec<N>(a.at) + from_a, scale);
  });
  return held_in_doubles(center, {a.index, b.index, c.index});
}

}  // namespace nearfar::sites
