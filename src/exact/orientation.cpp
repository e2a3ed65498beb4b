#include "exact/orientation.hpp"

#include "exact/expansion.hpp"
#include "exact/integers.hpp"
#include "exact/stages.hpp"

namespace nearfar::exact {

// Each product is its rounded value and a rest, which is off by 8u^2 of the product, as for a
// DoubleDouble. A rest is at most 3u of its product. So with s the sum of the products' magnitudes,
// the difference of the rests rounds by 3u^2 s, and that of the products by u |value| + 3u^2 s. The
// last sum rounds too. That is 2u |value| + 14u^2 s, and 2^-102 is 16u^2.
Interval precise_cross(Point a, Point b, Point c) {
  const Vec<DoubleDouble> p = step<DoubleDouble>(a, b);
  const Vec<DoubleDouble> q = step<DoubleDouble>(a, c);
  const auto rest_of = [](const DoubleDouble& s, const DoubleDouble& t) {
    return product_rest(s.high, t.high, s.high * t.high) + (s.high * t.low + s.low * t.high);
  };
  const double left = p.x.high * q.y.high;
  const double right = p.y.high * q.x.high;
  const double value = (left - right) + (rest_of(p.x, q.y) - rest_of(p.y, q.x));
  return {value, 2 * unit_roundoff * std::abs(value) +
                     0x1p-102 * (std::abs(left) + std::abs(right)) + underflow_loss};
}

int cross_sign_near_tie(Point a, Point b, Point c, Point d) {
  const bool along_an_axis = (a.x == b.x || c.y == d.y) && (a.y == b.y || c.x == d.x);
  if (along_an_axis || (a == c && b == d) || (a == d && b == c)) return 0;
  if (const auto steps = as_integers<2>({{{a, b}, {c, d}}})) {
    return sign(cross((*steps)[0], (*steps)[1]));
  }
  const Vec<DoubleDouble> p = step<DoubleDouble>(a, b);
  const Vec<DoubleDouble> q = step<DoubleDouble>(c, d);
  Expansion<8> sum;
  for (const auto& [s, t] : {std::pair(p.x, q.y), std::pair(-p.y, q.x)}) {
    for (const double part : {s.high, s.low}) {
      sum.add_product(part, t.high);
      sum.add_product(part, t.low);
    }
  }
  if (sum.is_exact()) return sum.sign();
  return decide_past_filter(
      [&]<class N>(Stage<N>& stage) { return stage.sign(cross(step<N>(a, b), step<N>(c, d))); });
}

}  // namespace nearfar::exact
