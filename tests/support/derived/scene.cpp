// The bytes are, in order: the cast, the grid's size and wildness, its spacing, the number of
// records, the records, two queries, the choices, and the window. Missing bytes count as 0.
//
// Each place is made from those before it where it can be. That gives shared ends and walls,
// collinear overlaps and T-junctions, and on a decimal grid their misses by an ulp.
#include "support/derived/scene.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "support/derived/records.hpp"
#include "support/families.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// The grid's k-th line is at offset + k * factor / divisor.
struct Spacing {
  double factor;
  double divisor;
  Point offset;
};

constexpr std::array<Spacing, 16> spacings{{{1, 1, {}},
                                            {1, 10, {}},
                                            {0.1, 1, {}},
                                            {0.3, 1, {}},
                                            {1, 10, {500000.1, 5400000.2}},
                                            {0.3, 1, {-71.1, 42.3}},
                                            {1, 1, {}},
                                            {1, 10, {}},
                                            {1, 1, {}},
                                            {3, 10, {}},
                                            {1, 1, {}},
                                            {0.7, 1, {0.1, 0.2}},
                                            {1, 4, {500000, 5400000}},
                                            {1e-200, 1, {}},
                                            {1e90, 1, {}},
                                            {1e-320, 1, {}}}};

class SceneDecoder {
 public:
  SceneDecoder(std::span<const std::uint8_t> bytes, std::span<const Cast> casts) : bytes_(bytes) {
    cast_ = casts[next(casts.size())];
    const std::size_t style = next(12);
    grid_ = std::array<std::size_t, 4>{3, 5, 8, 32}[style % 4];
    move_count_ = std::array<std::size_t, 3>{10, 13, 16}[style / 4];
    spacing_ = spacings[next(spacings.size())];
  }

  Scene scene() && {
    constexpr std::size_t most_sites = 14;
    Scene scene;
    const std::size_t count = 1 + next(cast_ == Cast::points ? 9 : 6);
    for (std::size_t i = 0; i < count && scene.sites.size() < most_sites; ++i)
      scene.sites.add(record());
    if (scene.sites.empty()) scene.sites.add(Point{0, 0});
    scene.queries = {place(), spacing_.factor * Point{signed_next(8), signed_next(8)}};
    scene.choices = static_cast<std::uint8_t>(next(256));
    const std::size_t window = next(16);
    scene.fill_rule = window % 2 == 0 ? FillRule::even_odd : FillRule::nonzero;
    if (const Box box = box_between();
        window / 2 % 2 == 1 && box.low.x < box.high.x && box.low.y < box.high.y)
      scene.box = box;
    for (std::size_t i = 1; i < window / 4; ++i) scene.clip.push_back(polygon());
    return scene;
  }

 private:
  std::size_t next(std::size_t count) {
    if (bytes_.empty()) return 0;
    const std::size_t value = bytes_.front() % count;
    bytes_ = bytes_.subspan(1);
    return value;
  }
  double signed_next(std::size_t most) {
    return static_cast<double>(next(2 * most + 1)) - static_cast<double>(most);
  }

  /// The grid starts one line before its offset.
  Point grid_place() {
    const auto line = [&] {
      return (static_cast<double>(next(grid_)) - 1) * spacing_.factor / spacing_.divisor;
    };
    return spacing_.offset + Point{line(), line()};
  }

  Point on_a_segment() {
    constexpr std::array shares{0.5, 1.0 / 3, 0.1, 0.7, 0.25, 0.6, 2.0, -0.5};
    const auto [a, b] = segments_[next(segments_.size())];
    return a + shares[next(shares.size())] * (b - a);
  }

  Point nudged(Point p) {
    const auto nudge = [&](double x) {
      const double ulp =
          std::ldexp(x != 0 ? std::nextafter(x, HUGE_VAL) - x : spacing_.factor, x != 0 ? 0 : -53);
      return x + signed_next(2) * ulp;
    };
    return {nudge(p.x), nudge(p.y)};
  }

  Point with_an_odd_coordinate() {
    constexpr std::array oddities{1e-30, 1e-14, -1e-17, 1e-9, 1e13, -1e13, 1e5, -1e-80};
    Point p = grid_place();
    const std::size_t choice = next(2 * oddities.size());
    const double odd = oddities[choice / 2] * std::min(spacing_.factor, 1e80);
    (choice % 2 == 0 ? p.x : p.y) = odd;
    return p;
  }

  Point place() {
    const std::size_t move = next(move_count_);
    const auto earlier = [&] { return places_[next(places_.size())]; };
    const Point p = move == 15                        ? with_an_odd_coordinate()
                    : move < 7 || places_.empty()     ? grid_place()
                    : move < 10                       ? earlier()
                    : move == 13 || segments_.empty() ? nudged(earlier())
                    : move < 13                       ? on_a_segment()
                                                      : nudged(on_a_segment());
    return places_.emplace_back(magnitude(p) <= max_coordinate ? p : Point{});
  }

  Box box_between() {
    const Point first = place();
    return enclose({first, first}, place());
  }

  std::vector<Point> chain(std::vector<Point> points, std::size_t count) {
    while (points.size() < count) points.push_back(place());
    return points;
  }

  void remember(std::span<const Point> points) {
    for (std::size_t i = 1; i < points.size(); ++i) segments_.push_back({points[i - 1], points[i]});
  }

  /// With corners that are straight, or miss that by rounding.
  static Ring subdivided(const Ring& corners) {
    Ring result;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      for (const double share : {0.0, 0.2, 0.5, 0.7})
        result.push_back(corners[i] + share * (corners[(i + 1) % corners.size()] - corners[i]));
    }
    return result;
  }

  Ring ring() {
    const std::size_t form = next(16);
    Ring corners;
    if (form < 5) {
      const auto [low, high] = box_between();
      corners = {low, {high.x, low.y}, high, {low.x, high.y}};
    } else if (form < 9 && !segments_.empty()) {  // against a wall
      const auto [a, b] = segments_[next(segments_.size())];
      corners = chain({b, a}, 3 + form % 2);
    } else if (form == 9 && !rings_.empty()) {  // a repeat
      corners = rings_[next(rings_.size())];
    } else if (form == 10 && !rings_.empty()) {  // nested in another
      corners = rings_[next(rings_.size())];
      const Point center = midpoint(corners[0], corners[corners.size() / 2]);
      for (Point& corner : corners) corner = midpoint(center, corner);
    } else {
      corners = chain({}, std::array<std::size_t, 8>{3, 3, 3, 4, 4, 5, 6, 2}[next(8)]);
    }
    const std::size_t flaw = next(16);
    if (flaw % 2 == 1) std::ranges::reverse(corners);
    if (flaw == 10 && corners.size() < 6) corners = subdivided(corners);
    if (flaw / 2 == 7) corners.insert(corners.begin(), Point(corners[0]));
    if (flaw / 2 == 6) corners.insert(corners.begin(), {corners[0], place()});  // a spike
    places_.insert(places_.end(), corners.begin(), corners.end());
    remember(corners);
    segments_.push_back({corners.back(), corners.front()});
    return rings_.emplace_back(corners);
  }

  Polygon polygon() {
    Polygon result{{ring()}};
    if (next(5) == 4) result.rings.push_back(ring());
    return result;
  }

  Geometry geometry(std::size_t corners) {
    const std::vector<Point> points = chain({}, corners);
    remember(points);
    if (corners == 1) return points[0];
    if (corners == 2) return Segment{points[0], points[1]};
    return Polyline{points};
  }

  std::vector<Geometry> record() {
    switch (cast_) {
      case Cast::points:
        remember(std::span(places_).last(std::min<std::size_t>(places_.size(), 2)));
        return {geometry(1)};
      case Cast::segments:
        return {geometry(next(4) == 3 ? 1 : 2)};
      case Cast::lines: {
        const auto [a, b] = std::get<Segment>(geometry(2));
        return a == b ? std::vector<Geometry>() : std::vector<Geometry>{Line::through(a, b)};
      }
      case Cast::polygons:
        return {polygon()};
      case Cast::mixed:
        break;
    }
    const std::size_t form = next(12);
    if (form < 6) return {geometry(std::array<std::size_t, 6>{1, 1, 2, 2, 3, 4}[form])};
    if (form < 9) return {polygon()};
    if (form == 9) return {polygon(), geometry(1 + next(2))};
    if (form == 10) return {geometry(1), geometry(1 + next(2))};
    return {};
  }

  std::span<const std::uint8_t> bytes_;
  Cast cast_;
  std::size_t grid_;
  std::size_t move_count_;
  Spacing spacing_{};
  std::vector<Point> places_;
  std::vector<Segment> segments_;
  std::vector<Ring> rings_;
};

}  // namespace

Scene decode_scene(std::span<const std::uint8_t> bytes, std::span<const Cast> casts) {
  return SceneDecoder(bytes, casts).scene();
}

std::vector<std::uint8_t> scene_bytes(std::size_t seed) {
  Random random(seed);
  std::vector<std::uint8_t> bytes(256);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.index(256));
  return bytes;
}

std::string describe(const Scene& scene) {
  std::ostringstream out;
  out.precision(17);
  const auto put = [&](const char* name, std::span<const Point> points) {
    out << ' ' << name;
    for (const Point& p : points) out << (&p == points.data() ? " (" : ", ") << p.x << ' ' << p.y;
    out << ')';
  };
  const auto put_polygons = [&](std::span<const Polygon> polygons) {
    for (const Polygon& polygon : polygons) {
      for (const Ring& ring : polygon.rings)
        put(&ring == polygon.rings.data() ? "polygon" : "hole", ring);
    }
  };
  const Sites& sites = scene.sites;
  for (std::size_t record = 0; record < sites.record_count(); ++record) {
    out << "record " << record << ':';
    put_polygons(sites.polygons(record));
    for (const std::size_t site : sites_in(sites, record)) {
      if (sites.form(site) == SiteForm::line) {
        const auto [x1, y1, x2, y2] = sites.lines()[site].numbers();
        put("line", std::array{Point{x1, y1}, Point{x2, y2}});
      } else if (sites.form(site) != SiteForm::polygon_side) {
        const std::array ends{sites.segment(site).start, sites.segment(site).end};
        const bool is_point = sites.form(site) == SiteForm::point;
        put(is_point ? "point" : "segment", std::span(ends).first(is_point ? 1 : 2));
      }
    }
    out << '\n';
  }
  out << (scene.fill_rule == FillRule::nonzero ? "nonzero" : "even-odd");
  put("queries", scene.queries);
  if (scene.box) put("box", std::array{scene.box->low, scene.box->high});
  if (!scene.clip.empty()) out << " clip";
  put_polygons(scene.clip);
  return out.str();
}

}  // namespace nearfar::testing
