#include "derive/sphere/arcs.hpp"

#include <algorithm>
#include <cmath>

#include "support/assert.hpp"
#include "support/elementary.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {
namespace {

/// What is within rounding of a pole or the antimeridian is drawn on it. Otherwise a cell that ends
/// there would often have a sliver along the pole, or on the far side of the map.
Point drawn_place(Direction direction) {
  const auto [x, y, z] = direction;
  if (x * x + y * y <= negligible * negligible) return {0, z > 0 ? 90.0 : -90.0};
  const Point place = place_of(direction);
  return {x < 0 && std::abs(y) <= negligible / 2 ? -180 : wrapped_longitude(place.x), place.y};
}

/// The latitude of an arc from `start` to `end`, at `before` degrees of longitude from the one and
/// `after` from the other. Along a great circle, its tangent is a sinusoid of the longitude.
double latitude_between(double start, double end, double before, double after) {
  const SineCosine a = sine_cosine(start);
  const SineCosine b = sine_cosine(end);
  const double rise =
      a.sine * b.cosine * sine_cosine(after).sine + b.sine * a.cosine * sine_cosine(before).sine;
  const double run = a.cosine * b.cosine * sine_cosine(before + after).sine;
  return std::clamp(arc_tangent(rise, run) / radians_per_degree, -90.0, 90.0) + 0.0;
}

}  // namespace

std::vector<Arc> arcs_of(const Globe& globe) {
  return gather<Arc>(globe.half_edges.size() / 2, [&](Index edge, std::vector<Arc>& arcs) {
    const Index e = 2 * edge;
    const Direction across = globe.across(e);
    const Direction focus = globe.focus(globe.site_on_left(e));
    const auto add = [&](Direction from, Direction to) {
      arcs.push_back({from, to, globe.half_edges[e].face, globe.half_edges[e + 1].face, edge, focus,
                      norm(across) / 2});
    };
    if (globe.vertices.empty()) {
      const Direction start = globe.through(edge);
      const Direction quarter = outer(normalized(across), start);
      add(start, quarter);
      add(quarter, -start);
      add(-start, -quarter);
      add(-quarter, start);
    } else if (inner(globe.origin(e), globe.origin(e + 1)) > 0) {
      add(globe.origin(e), globe.origin(e + 1));
    } else {
      add(globe.origin(e), globe.through(edge));
      add(globe.through(edge), globe.origin(e + 1));
    }
  });
}

void add_way(Direction from, Direction to, std::vector<Arc>& arcs) {
  const auto add = [&](Direction start, Direction end) {
    arcs.push_back({start, end, 0, 1, 0, start, angle_between(from, to)});
  };
  if (inner(from, to) > 0) return add(from, to);
  // The sum is made square to the difference, which it need not be where it is mostly rounding.
  const Direction pole = normalized(to - from);
  const Direction sideways = outer(from + to, pole);
  const Direction middle =
      normalized(outer(pole, norm(sideways) > negligible ? sideways : Axes(pole).x));
  add(from, middle);
  add(middle, to);
}

std::vector<Segment> chords_of(const Arc& arc) {
  const Point a = drawn_place(arc.from);
  const Point b = drawn_place(arc.to);
  if (std::abs(a.y) == 90) return {{{b.x, a.y}, b}};
  if (std::abs(b.y) == 90) return {{a, {a.x, b.y}}};
  const double turn = wrapped_longitude(b.x - a.x);
  // The circle passes a pole at the height of its own pole: |from x to|.z over the sine of the arc.
  const double height = sine_cosine(a.y).cosine * sine_cosine(b.y).cosine * sine_cosine(turn).sine;
  if (std::abs(turn) > 90 && std::abs(height) <= negligible * norm(arc.to - arc.from)) {
    const double pole = a.y + b.y > 0 ? 90 : -90;
    return {{a, {a.x, pole}}, {{b.x, pole}, b}};
  }
  if (std::abs(b.x - a.x) < 180) return {{a, b}};
  const double seam = a.x > b.x ? 180 : -180;
  const double before = std::abs(seam - a.x);
  const double after = std::abs(seam + b.x);
  const double latitude = before == 0  ? a.y
                          : after == 0 ? b.y
                                       : latitude_between(a.y, b.y, before, after);
  return {{a, {seam, latitude}}, {{-seam, latitude}, b}};
}

Point on_arc(const Segment& chord, double longitude) {
  const auto [a, b] = chord;
  NEARFAR_ASSERT(a.x < longitude && longitude < b.x);
  return {longitude, latitude_between(a.y, b.y, longitude - a.x, b.x - longitude)};
}

// Let the chord p(t), for t from 0 to 1, span x in longitude and y in latitude. Let m be the pole
// of its arc, so that g = m . p is the sine of the distance from that circle, and is 0 at both
// ends. With the latitude f and the unit vectors e and n to the east and north,
//     p'' = -y^2 p - 2 x y sin(f) e - x^2 cos(f) (cos(f) p - sin(f) n).
// So |g''| <= (x^2 + y^2) |g| + s (2 |x y| + c x^2), where s and c are the greatest |sin f| and
// cos f on the way. And |g| <= max |g''| / 8, which is solved here for |g|. The last factor covers
// the step from the sine to the angle, for any chord that is short enough to be drawn.
double stray_of(const Segment& chord) {
  const auto [a, b] = chord;
  if (a.x == b.x || (a.y == 0 && b.y == 0)) return 0;
  const double x = std::abs(b.x - a.x) * radians_per_degree;
  const double y = std::abs(b.y - a.y) * radians_per_degree;
  if (x * x + y * y > 4) return std::numbers::pi;
  const double s = sine_cosine(std::max(std::abs(a.y), std::abs(b.y))).sine;
  const double c = a.y * b.y <= 0 ? 1 : sine_cosine(std::min(std::abs(a.y), std::abs(b.y))).cosine;
  return s * (2 * x * y + c * x * x) / (8 - x * x - y * y) * (1 + 0x1p-10);
}

double roundest_between(double low, double high) {
  if (low < 0 && high > 0) return 0;
  if (!(std::nextafter(low, high) < high)) return low;
  // Only one multiple of a step that is longer than the gap can lie in it.
  for (double step = std::ldexp(2.0, std::ilogb(high - low));; step /= 2) {
    const double multiple = (std::floor(low / step) + 1) * step;
    if (multiple < high) return multiple;
  }
}

void add_divided(const Segment& segment, std::vector<Point>& corners) {
  const auto [a, b] = segment;
  if (magnitude(b - a) <= longest_side) return corners.push_back(b);
  const auto along = std::abs(b.x - a.x) > std::abs(b.y - a.y) ? &Point::x : &Point::y;
  const double cut = roundest_between(std::min(a.*along, b.*along), std::max(a.*along, b.*along));
  Point middle = a + ((cut - a.*along) / (b.*along - a.*along)) * (b - a);
  middle.*along = cut;
  add_divided({a, middle}, corners);
  add_divided({middle, b}, corners);
}

}  // namespace nearfar::spherical
