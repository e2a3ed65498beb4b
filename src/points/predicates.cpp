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
  return exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Vec<N> ca = step<N>(c, a);
    const Vec<N> cb = step<N>(c, b);
    const Vec<N> da = step<N>(d, a);
    const Vec<N> db = step<N>(d, b);
    return stage.sign(dot(ca, cb) * cross(da, db) - dot(da, db) * cross(ca, cb));
  });
}

Point circumcenter_finely(const Node& a, const Node& b, const Node& c, double scale) {
  const Point center = exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Vec<N> p = step<N>(a.at, b.at);
    const Vec<N> q = step<N>(a.at, c.at);
    const N w = 2 * cross(p, q);
    return stage.point(w * Vec<N>(a.at) + left_normal(norm2(q) * p - norm2(p) * q), w, scale);
  });
  if (!within_doubles(center)) refuse_far_vertex({a.site, b.site, c.site});
  return center;
}

}  // namespace nearfar::points
