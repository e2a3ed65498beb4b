// Let p be the offset from the apex, in its axes. By Stokes's theorem the area is the integral of
// (p x dp).z / (2 + p.z) round the border, and the moment that of p x dp / 2.
#include "derive/sphere/integral.hpp"

#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "derive/sphere/arcs.hpp"
#include "support/elementary.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {

// The height follows from the chord, since a rounded point is a little off the sphere, and in a
// tiny region that would tilt the moment.
Direction BorderIntegral::offset(Direction point) const {
  const Direction step = point - axes_.z;
  return {inner(axes_.x, step), inner(axes_.y, step), -inner(step, step) / 2};
}

// The area is that of the triangle with the apex (Van Oosterom and Strackee, 1983). The moment is
// the vector area of the flat triangle, plus that of the segment of a disk between chord and arc.
void BorderIntegral::add_between(Direction a, Direction b) {
  const Direction flat = outer(a, b - a);
  const double run = (2 + a.z) * (2 + b.z) + a.x * b.x + a.y * b.y;
  if (std::abs(flat.z) < 0x1p-13 * run) {
    const double slope = flat.z / run;  // its arc tangent has no third term that counts
    area_ += 2 * slope * (1 - slope * slope * (1.0 / 3));
  } else {
    area_ += 2 * arc_tangent(flat.z, run);
  }

  const Direction pole = outer(a + Direction{0, 0, 1}, b - a);  // as long as the arc's sine
  const double square = inner(pole, pole);
  // The arc over its sine, less 1. The series leaves out under 2^-55 of the chord.
  const double tail = 5.0 / 112 + square * (35.0 / 1152);
  const double excess = square < 0x1p-10 ? square * (1.0 / 6 + square * (3.0 / 40 + square * tail))
                                         : 2 * arc_sine(norm(b - a) / 2) / std::sqrt(square) - 1;
  moment_ = moment_ + 0.5 * (flat + excess * pole);
}

void BorderIntegral::add_arc(Direction from, Direction to) {
  add_between(offset(from), offset(to));
}

void BorderIntegral::add_ring(std::span<const Direction> corners) {
  Direction last = offset(corners.back());
  for (const Direction corner : corners) {
    const Direction next = offset(corner);
    add_between(std::exchange(last, next), next);
  }
}

// Gauss's rule of six points. A part is under 0.1 radians long, and about ten times as far from the
// integrand's only singularity, so the rule is exact to rounding.
void BorderIntegral::add_straight(const Segment& side) {
  constexpr std::array<std::pair<double, double>, 3> rule{
      {{0.2386191860831969, 0.4679139345726910},
       {0.6612093864662645, 0.3607615730481386},
       {0.9324695142031521, 0.1713244923791704}}};
  std::vector<Point> corners{side.start};
  add_divided(side, corners);
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const Point half = 0.5 * (corners[i] - corners[i - 1]);
    for (const auto& [node, weight] : rule) {
      for (const double t : {1 - node, 1 + node}) {
        const Point place = corners[i - 1] + t * half;
        const SineCosine lon = sine_cosine(place.x);
        const SineCosine lat = sine_cosine(place.y);
        const Direction east{-lon.sine, lon.cosine, 0};
        const Direction north{-lat.sine * lon.cosine, -lat.sine * lon.sine, lat.cosine};
        const Direction p = offset(outer(east, north));
        const Direction step = (half.x * lat.cosine) * east + half.y * north;
        const Direction swept = (weight * radians_per_degree) * outer(p, axes_.into(step));
        area_ += swept.z / (2 + p.z);
        moment_ = moment_ + 0.5 * swept;
      }
    }
  }
}

}  // namespace nearfar::spherical
