#include "exact/power.hpp"

#include "exact/in_circle.hpp"
#include "exact/stages.hpp"

namespace nearfar::exact {

int power_test(const WeightedPoint& a, const WeightedPoint& b, const WeightedPoint& c,
               const WeightedPoint& d) {
  if (a.weight == b.weight && a.weight == c.weight && a.weight == d.weight)
    return is_upright_rectangle(a.at, b.at, c.at, d.at) ? 0 : in_circle(a.at, b.at, c.at, d.at);
  return decide([&]<class N>(Stage<N>& stage) {
    const Lift<N> p(a, b);
    const Lift<N> q(a, c);
    const Lift<N> r(a, d);
    return stage.sign(p.height * cross(r.step, q.step) + q.height * cross(p.step, r.step) +
                      r.height * cross(q.step, p.step));
  });
}

// The chord between the two lifts passes over the middle at a mean of their heights, in which each
// counts by the other's distance.
int power_test(const WeightedPoint& a, const WeightedPoint& middle, const WeightedPoint& b) {
  if (a.weight == middle.weight && b.weight == middle.weight) return 1;
  return decide([&]<class N>(Stage<N>& stage) {
    const Lift<N> p(middle, a);
    const Lift<N> q(middle, b);
    const Vec<N> along = step<N>(a.at, b.at);
    return stage.sign(p.height * dot(q.step, along) - q.height * dot(p.step, along));
  });
}

int compare_powers(const WeightedPoint& a, const WeightedPoint& b, Point place) {
  return decide([&]<class N>(Stage<N>& stage) {
    return stage.sign(power<N>(a, place) - power<N>(b, place));
  });
}

}  // namespace nearfar::exact
