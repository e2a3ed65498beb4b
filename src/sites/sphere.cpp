#include "sites/sphere.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"
#include "support/elementary.hpp"
#include "support/vectors.hpp"

namespace nearfar {

Direction direction_of(Point place) {
  const SineCosine longitude = sine_cosine(place.x);
  const SineCosine latitude = sine_cosine(place.y);
  return {latitude.cosine * longitude.cosine, latitude.cosine * longitude.sine, latitude.sine};
}

Point place_of(Direction direction) {
  const auto [x, y, z] = normalized(direction) + Direction{0, 0, 0};  // no negative zero
  return {std::clamp(arc_tangent(y, x) / radians_per_degree, -180.0, 180.0),
          std::clamp(arc_tangent(z, std::sqrt(x * x + y * y)) / radians_per_degree, -90.0, 90.0)};
}

namespace spherical {

std::string fault_of_place(Point place) {
  if (!std::isfinite(place.x) || !std::isfinite(place.y)) return "a coordinate is not finite";
  if (std::abs(place.y) <= 90) return {};
  return "the latitude is beyond 90 degrees; are the columns swapped? Longitude comes first";
}

std::string fault_of_direction(Direction direction) {
  if (!std::isfinite(direction.x) || !std::isfinite(direction.y) || !std::isfinite(direction.z))
    return "a coordinate is not finite";
  return largest_part(direction) == 0 ? "a direction has no length" : "";
}

// The image is (x, y) / (1 + z), and in the south, where 1 + z would lose its digits, the equal
// (x, y) (1 - z) / (x^2 + y^2). So each coordinate is off by a few ulps of itself. A change of the
// image by the share e of its length r moves the point by 2 r e / (1 + r^2), which is at most e.
//
// Rounding to the poles, and to the planes x = 0 and y = 0, keeps the coordinates between 2^-120
// and 2^48, where no formula here overflows or underflows.
Point image_of(Direction direction) {
  const auto [x, y, z] = direction;
  const double off_axis = x * x + y * y;
  if (off_axis <= 0x1p-94) return z > 0 ? Point{0, 0} : pole_image;
  const double scale = z >= 0 ? 1 / (1 + z) : (1 - z) / off_axis;
  const auto part = [&](double a) { return std::abs(a) < 0x1p-110 ? 0 : scale * a; };
  return {part(x), part(y)};
}

Direction lifted(Point image) {
  if (is_pole(image)) return {0, 0, -1};
  const double square = dot(image, image);
  return (1 / (1 + square)) * Direction{2 * image.x, 2 * image.y, 1 - square};
}

// With d = a - b and w(p) = 1 + |p|^2, the chord is 2 (w(b) d - s b, -s) / (w(a) w(b)), where
// s = d . (a + b). The vector in brackets is L = |d| sqrt(w(a) w(b)) long. Let b be the nearer to
// the origin, and u = 2^-53. Then w(b) d is at most L, with 5 roundings behind it. The terms of s
// come to at most 2L, with 4, and those of s b to 2L, with 5. The difference adds 1, the factor 9,
// and taking the length 3: (5 + 8 + 10 + 1 + 9 + 3) u = 36u, of the 64u allowed.
Direction chord(Point a, Point b) {
  if (dot(a, a) < dot(b, b)) return -chord(b, a);
  if (is_pole(b)) return {0, 0, 0};
  const double weight = 1 + dot(b, b);
  if (is_pole(a)) return (-2 / weight) * Direction{b.x, b.y, 1};
  const double s = dot(a - b, a + b);
  const Point level = weight * (a - b) - s * b;
  return (2 / (weight * (1 + dot(a, a)))) * Direction{level.x, level.y, -s};
}

double arc_length(Point a, Point b) {
  return 2 * arc_tangent(norm(chord(a, b)), norm(lifted(a) + lifted(b)));
}

int compare_arcs(Point a, Point b, Point c, Point d) {
  if (a == b || c == d) return static_cast<int>(a != b) - static_cast<int>(c != d);
  // A lattice of degrees keeps the symmetries of a square about the axis, and so has many true
  // ties.
  for (int symmetry = 0; symmetry < 8; ++symmetry) {
    if ((a == c && b == d) || (a == d && b == c)) return 0;
    for (Point* p : {&a, &b}) {
      if (!is_pole(*p)) *p = symmetry % 2 == 0 ? Point{p->y, p->x} : Point{-p->x, p->y};
    }
  }
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    return stage.sign(spread<N>(a, b) * (weight_of<N>(c) * weight_of<N>(d)) -
                      spread<N>(c, d) * (weight_of<N>(a) * weight_of<N>(b)));
  });
}

bool on_one_circle(Point a, Point b, Point c, Point d) {
  for (Point* other : {&a, &b, &c}) {
    if (is_pole(*other)) std::swap(*other, d);
  }
  return (is_pole(d) ? exact::orientation(a, b, c) : exact::in_circle(a, b, c, d)) == 0;
}

// For an edge from a to b that is 2h long, a + b and (b - a) x pole both point to the midpoint.
// They are 2 cos h and 2 sin h long, so their sum is never short, not even for half a circle.
Direction Globe::through(Index edge) const {
  const Index e = 2 * edge;
  const Direction pole = normalized(across(e));
  if (vertices.empty()) {
    const Direction between = focus(site_on_left(e)) + focus(site_on_left(e + 1));
    return normalized(outer(pole, norm(between) > 0x1p-20 ? outer(between, pole) : Axes(pole).x));
  }
  return normalized(origin(e) + origin(e + 1) + outer(origin(e + 1) - origin(e), pole));
}

}  // namespace spherical
}  // namespace nearfar
