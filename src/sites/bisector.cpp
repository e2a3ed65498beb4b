#include "sites/bisector.hpp"

#include "exact/orientation.hpp"
#include "planar/lines.hpp"
#include "support/assert.hpp"

namespace nearfar::sites {

// Two lines have two bisectors, along the sum and the difference of their unit directions. These
// are at right angles, so even a rounded direction tells which is meant.
Point point_between_lines(const Line& s, const Line& t, Point direction, double scale) {
  const Point a = unit(planar::forward(s));
  const Point b = unit(planar::forward(t));
  const Point longer = dot(a, b) > 0 ? a + b : a - b;
  const bool along_longer = std::abs(dot(direction, longer)) > std::abs(cross(direction, longer));
  const double sign = along_longer == (dot(a, b) > 0) ? 1 : -1;
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    const planar::Equation<N> p = planar::equation<N>(s);
    const planar::Equation<N> q = planar::equation<N>(t);
    const N p_weight = sqrt(norm2(q.normal));
    const N q_weight = sign * sqrt(norm2(p.normal));
    const exact::Vec<N> normal = p_weight * p.normal + q_weight * q.normal;
    return stage.point((p_weight * p.offset + q_weight * q.offset) * normal / norm2(normal), scale);
  });
}

Parabola::Parabola(Point point, const Line& directrix)
    : focus(point), up{}, height(planar::distance(directrix, point)) {
  NEARFAR_ASSERT(directrix.form() == Line::Form::two_points);
  const auto [x0, y0, x1, y1] = directrix.numbers();
  const int side = exact::orientation({x0, y0}, {x1, y1}, focus);
  NEARFAR_ASSERT(side != 0);
  up = side * left_normal(unit(directrix.direction()));
}

}  // namespace nearfar::sites
