#include "build/sphere/cap_center.hpp"

#include "support/assert.hpp"

namespace nearfar::spherical {

// The formula of `estimate_cap`, where for a line k is 0 and o is the normal of b - a.
// Each coordinate is within 2^-46 of the largest, so the angle is within sqrt(3) 2^-46.
Direction cap_center_past_filter(Point a, Point b, Point c) {
  NEARFAR_ASSERT(a != b && b != c && c != a);
  if (is_pole(a)) return cap_center_past_filter(b, c, a);
  if (is_pole(b)) return cap_center_past_filter(c, a, b);
  return normalized(exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const exact::Vec<N> from(a);
    const exact::Vec<N> p = exact::step<N>(a, b);
    N k = 0.0;
    exact::Vec<N> o = left_normal(p);
    if (!is_pole(c)) {
      const exact::Vec<N> q = exact::step<N>(a, c);
      k = cross(p, q);
      o = left_normal(norm2(q) * p - norm2(p) * q);
    }
    const exact::Vec<N> level = (k + k) * from + o;
    const N height = k * (1.0 - norm2(from)) - dot(o, from);
    double scale = 0;
    if constexpr (!exact::Stage<N>::is_exact)
      scale = 2 * largest_part({level.x.estimate(), level.y.estimate(), height.estimate()});
    const Point xy = stage.point(level, scale);
    return Direction{xy.x, xy.y, stage.number(height, scale)};
  }));
}

}  // namespace nearfar::spherical
