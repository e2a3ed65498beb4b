#include "points/predicates.hpp"

#include "exact/integers.hpp"
#include "exact/stages.hpp"
#include "support/limits.hpp"

namespace nearfar::points {

using exact::Stage;
using exact::step;
using exact::Vec;

int in_circle_near_tie(Point a, Point b, Point c, Point d) {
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
  const auto quick = quick_circumcenter(apex, corners[1] - apex, corners[2] - apex, area.estimate(),
                                        area.bound() / (4 * exact::unit_roundoff), scale);
  if (quick.good_enough) return quick.center;

  const Point center = exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Vec<N> p = step<N>(a.at, b.at);
    const Vec<N> q = step<N>(a.at, c.at);
    return stage.point(Vec<N>(a.at) + circumcenter_offset(p, q), scale);
  });
  if (!within_doubles(center)) refuse_far_vertex({a.site, b.site, c.site});
  return center;
}

}  // namespace nearfar::points
