// The place that is farthest from the foci. In a nearest diagram it is the centre of the largest
// empty circle. In a farthest one it is that of the smallest circle, whose outside is then empty.
//
// The distance to the nearest focus peaks at a vertex or on the window's border, as in the plane.
// It may also peak within an edge, opposite the midpoint of its two foci, or opposite a lone focus.
#include <algorithm>
#include <cmath>
#include <optional>

#include "derive/sphere/require.hpp"
#include "derive/sphere/sheet.hpp"
#include "nearfar/sphere.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace spherical {
namespace {

class Summit {
 public:
  Summit(const Globe& globe, const Window& window) : globe_(globe), window_(window) {}

  void search_diagram() {
    if (globe_.faces.size() == 1) offer_inner(-globe_.focus(0), globe_.focus(0));
    for (Index e = 0; e < globe_.half_edges.size(); e += 2) {
      check_interrupt();
      const Direction focus = globe_.focus(globe_.site_on_left(e));
      if (const std::optional<Direction> peak = peak_of(e, focus)) offer_inner(*peak, focus);
      if (globe_.vertices.empty()) continue;
      offer_inner(globe_.origin(e), focus);
      offer_inner(globe_.origin(e + 1), focus);
    }
  }

  void search_border() {
    const std::vector<Arc> arcs = arcs_of(globe_);
    std::vector<Point> corners;
    for (const Box half : window_.halves()) {
      const Sheet sheet = sheet_to_measure(globe_, arcs, window_, half, 0);
      for (const auto& [segment, left, right] : face_borders(globe_, sheet, window_)) {
        if (std::max(left, right) != planar::outside) continue;
        const Direction focus = globe_.focus(globe_.faces[std::min(left, right)].site);
        corners.assign(1, segment.start);
        add_divided(segment, corners);
        for (const Point corner : corners) offer(corner, focus);
        for (std::size_t i = 1; i < corners.size(); ++i) climb({corners[i - 1], corners[i]}, focus);
      }
    }
  }

  [[nodiscard]] Circle circle() const {
    if (height_ < 0) throw Error("the region for the centre has no area on the globe");
    const Direction center = direction_of(place_);
    std::vector<double> angles;
    angles.reserve(globe_.faces.size());
    for (const FaceRow& face : globe_.faces)
      angles.push_back(angle_between(center, globe_.sense() * globe_.focus(face.site)));
    const double angle =
        globe_.mode == Mode::nearest ? std::ranges::min(angles) : std::ranges::max(angles);
    Circle circle{place_, angle * globe_.radius, {}};
    for (std::size_t face = 0; face < angles.size(); ++face) {
      if (std::abs(angles[face] - angle) <= 2 * negligible)
        circle.sites.push_back(globe_.faces[face].site);
    }
    return circle;
  }

 private:
  void offer(Point place, Direction focus) {
    const double height = angle_between(direction_of(place), focus);
    if (height <= height_) return;
    height_ = height;
    place_ = place;
  }

  void offer_inner(Direction at, Direction focus) {
    if (angle_between(at, focus) > height_ && window_.holds(place_of(at)))
      offer(place_of(at), focus);
  }

  /// The point of an edge's circle that is farthest from its foci, if it is on the edge.
  [[nodiscard]] std::optional<Direction> peak_of(Index e, Direction focus) const {
    if (globe_.vertices.empty()) return -globe_.through(0);
    // A peak is a quarter circle or more from the foci, so a short edge near them has none.
    const Direction from = globe_.origin(e);
    if (inner(from, focus) > 0.9 && inner(from, globe_.origin(e + 1)) > 0.9) return std::nullopt;
    const Direction pole = normalized(globe_.across(e));
    const Direction sideways = outer(pole, focus + globe_.focus(globe_.site_on_left(e + 1)));
    if (norm(sideways) <= negligible) return std::nullopt;  // antipodes: all of it is as far
    const Direction peak = normalized(outer(pole, sideways));
    const bool is_on_edge = inner(peak, outer(pole, from)) >= 0 &&
                            inner(peak, outer(globe_.origin(e + 1), pole)) >= 0 &&
                            inner(peak, globe_.through(e / 2)) > -0.5;
    return is_on_edge ? std::optional(peak) : std::nullopt;
  }

  /// How fast the cosine of the distance to the focus falls, at a place and by this step.
  static double slope(Point place, Point step, Direction focus) {
    const SineCosine lon = sine_cosine(place.x);
    const SineCosine lat = sine_cosine(place.y);
    const Direction east{-lon.sine, lon.cosine, 0};
    const Direction north{-lat.sine * lon.cosine, -lat.sine * lon.sine, lat.cosine};
    return -radians_per_degree * inner(focus, (step.x * lat.cosine) * east + step.y * north);
  }

  /// Offers the peaks within a short side. Along a meridian or a parallel the slope is a sinusoid,
  /// so it changes sign at most once. Along any other side that spans w radians in longitude and
  /// latitude together, its second derivative is at most w^3. So it keeps within w^3 / 8 of the
  /// line between its ends, and a peak that they do not show is under w^3 high.
  void climb(const Segment& side, Direction focus) {
    check_interrupt();
    auto [a, b] = side;
    const Point step = b - a;
    const double first = slope(a, step, focus);
    const double last = slope(b, step, focus);
    const double span = (std::abs(step.x) + std::abs(step.y)) * radians_per_degree;
    const double cube = span * span * span;
    const bool may_turn =
        first * last <= 0 || std::min(std::abs(first), std::abs(last)) <= cube / 8;
    if (step.x != 0 && step.y != 0 && cube > negligible && may_turn) {
      offer(midpoint(a, b), focus);
      climb({a, midpoint(a, b)}, focus);
      climb({midpoint(a, b), b}, focus);
    } else if (first > 0 && last < 0) {
      for (int halvings = 0; halvings < 52; ++halvings)
        (slope(midpoint(a, b), step, focus) > 0 ? a : b) = midpoint(a, b);
      offer(a, focus);
    }
  }

  const Globe& globe_;
  const Window& window_;
  Point place_{};
  double height_ = -1;
};

Circle circle_at_summit(const Globe& globe, const Window& window) {
  Summit summit(globe, window);
  summit.search_diagram();
  if (!window.is_whole()) summit.search_border();
  return summit.circle();
}

}  // namespace
}  // namespace spherical

Circle sphere_smallest_circle(const SphereDiagram& farthest) {
  const auto& globe = spherical::require(farthest, "the smallest circle", Mode::farthest, 1);
  if (globe.faces.size() == 1) {
    const Point site = globe.sites.points()[0];
    return {{wrapped_longitude(site.x), site.y}, 0, {0}};
  }
  return spherical::circle_at_summit(globe, {std::nullopt, {}});
}

Circle sphere_largest_empty_circle(const SphereDiagram& nearest, const Region& region) {
  return spherical::circle_at_summit(
      spherical::require(nearest, "the largest empty circle", Mode::nearest, 1),
      {region.box, region.polygons});
}

}  // namespace nearfar
