// An edge beside a node. Along it the clearance falls to a least value, in the middle of the gap,
// and rises again. A place on it is known by t, its offset along the edge from the gap.
//
//             node                           node
//              o                    \         o         /
//              :                     `.       :       .'
//      --------+------->  t            `--....+....--'  t
//              :                              :
//              o                     -------------------
//
//     r = sqrt(t^2 + gap^2 / 4)       r = (t^2 / gap + gap) / 2
#pragma once

#include <cmath>

#include "support/vectors.hpp"

namespace nearfar::derive {

struct Bend {
  Point node;
  Point across;  ///< the gap's direction
  Point along;   ///< that of rising t
  double gap;
  bool is_parabola;
  double first = 0;  ///< t at both ends, which may be infinite
  double last = 0;

  [[nodiscard]] double radius(double t) const {
    if (is_parabola) return (t / gap * t + gap) / 2;
    const Point leg{t, gap / 2};
    return t == 0 ? leg.y : dot(leg, unit(leg));
  }
  /// The t, of 0 or more, that has this radius; 0 where none has. No product can overflow.
  [[nodiscard]] double offset(double radius) const {
    const double above = std::max(radius - gap / 2, 0.0);
    const double other = is_parabola ? 2 * gap : radius + gap / 2;
    const double square = above * other;
    return std::isnormal(square) ? std::sqrt(square) : std::sqrt(above) * std::sqrt(other);
  }
  /// It takes the radius there too, since in a thin parabola t tells that only loosely.
  [[nodiscard]] Point at(double t, double radius) const {
    return node + (t * along + (is_parabola ? gap - radius : gap / 2) * across);
  }
  /// Of the parabola from s to t, as a Bezier curve.
  [[nodiscard]] Point control(double s, double t) const {
    return at((s + t) / 2, (s / gap * t + gap) / 2);
  }
};

}  // namespace nearfar::derive
