#include "exact/angles.hpp"

#include "exact/integers.hpp"
#include "exact/stages.hpp"

namespace nearfar::exact {

// sin(b - a) = cos a sin b - cos b sin a, and each angle's dot and cross are in proportion to
// those.
int compare_angles(const Angle& a, const Angle& b) {
  if (const auto steps = as_integers<4>({a.from, a.to, b.from, b.to})) {
    const auto [p, q, s, t] = *steps;
    return compare_products(dot(p, q), cross(s, t), dot(s, t), cross(p, q));
  }
  return decide_past_filter([&]<class N>(Stage<N>& stage) {
    const auto along = [](const Segment& side) { return step<N>(side.start, side.end); };
    const std::array sides{along(a.from), along(a.to), along(b.from), along(b.to)};
    const auto& [p, q, s, t] = sides;
    return stage.sign(dot(p, q) * cross(s, t) - dot(s, t) * cross(p, q));
  });
}

}  // namespace nearfar::exact
