#include "exact/orientation.hpp"

#include "exact/integers.hpp"
#include "exact/stages.hpp"

namespace nearfar::exact {

int cross_sign_near_tie(Point a, Point b, Point c, Point d) {
  const bool along_an_axis = (a.x == b.x || c.y == d.y) && (a.y == b.y || c.x == d.x);
  if (along_an_axis || (a == c && b == d) || (a == d && b == c)) return 0;
  if (const auto steps = as_integers<2>({{{a, b}, {c, d}}})) {
    return sign(cross((*steps)[0], (*steps)[1]));
  }
  return decide_past_filter(
      [&]<class N>(Stage<N>& stage) { return stage.sign(cross(step<N>(a, b), step<N>(c, d))); });
}

}  // namespace nearfar::exact
