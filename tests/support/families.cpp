#include "support/families.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr Point survey_origin{431'000, 4'582'000};

Point at_turn(double turn) { return {std::cos(full_turn * turn), std::sin(full_turn * turn)}; }
Point rotated(Point p) { return std::cos(0.4) * p + std::sin(0.4) * left_normal(p); }
Point rounded(Point p, double parts) {
  return {std::round(p.x * parts) / parts, std::round(p.y * parts) / parts};
}

/// What a family knows when it makes its site number `i` of `n`.
struct Turn : Random {
  Turn(std::size_t count, std::size_t input_seed)
      : Random(input_seed), seed(input_seed), n(static_cast<double>(count)) {}

  std::size_t seed;
  double n;
  double i = 0;

  [[nodiscard]] Point lattice() const {
    const double side = std::ceil(std::sqrt(n));
    return {std::fmod(i, side), std::floor(i / side)};
  }
  Point small() { return grid_point(0, 2 + static_cast<int>(seed % 6)); }
  Point nudged() { return small() + 0x1p-50 * grid_point(-1, 1); }
  [[nodiscard]] double odd_scale() const {
    return std::array{0x1p-400, 0x1p-70, 0x1p290}[seed % 3];
  }
  /// The same whenever it is asked for the same `key`.
  [[nodiscard]] double noise(double key) const {
    auto bits = (static_cast<std::uint64_t>(key) + 1 + (seed << 32)) * 0x9E37'79B9'7F4A'7C15U;
    for (int round = 0; round < 2; ++round) bits = (bits ^ (bits >> 29)) * 0xD6E8'FEB8'6659'FD93U;
    return static_cast<double>(bits >> 11) * 0x1p-53;
  }

  /// Side `i` of the closed chain with these corners.
  template <class Corner>
  [[nodiscard]] Segment side(const Corner& corner) const {
    return {corner(i), corner(std::fmod(i + 1, n))};
  }
  /// A wavy outline, rough at the scale of its edges.
  [[nodiscard]] Segment star(double size, Point center, double parts) const {
    return side([&](double k) {
      const double turn = (k + 0.8 * noise(2 * k)) / n;
      const double radius = 1 + 0.3 * at_turn(7 * turn).y + 0.1 * at_turn(31 * turn).y +
                            noise(2 * k + 1) * std::min(0.5, 20 / n);
      return rounded(center + size * radius * at_turn(turn), parts);
    });
  }
  /// Each four sites are a rectangle, with its corners on a grid of 8 by 8.
  [[nodiscard]] Segment rectangle(Point origin, bool solid) const {
    const double first = i - std::fmod(i, 4);
    const auto pick = [&](double k) {
      const double base = std::floor((solid ? 4 : 8) * noise(first + k));
      return solid && k > 1 ? base + 4 : base;
    };
    const std::array<Point, 4> corners{
        {{pick(0), pick(1)}, {pick(2), pick(1)}, {pick(2), pick(3)}, {pick(0), pick(3)}}};
    const auto k = static_cast<std::size_t>(i);
    return {origin + corners[k % 4], origin + corners[(k + 1) % 4]};
  }
};

template <class Site>
using Families = std::map<std::string, Site (*)(Turn&)>;

Families<Point> points() {
  return {
      {"uniform", [](Turn& t) { return t.point(); }},
      {"clusters",
       [](Turn& t) {
         const double cluster = t.whole(0, 19);
         return Point{t.noise(cluster), t.noise(cluster + 20)} + 0.005 * t.normal();
       }},
      {"integers", [](Turn& t) { return t.grid_point(0, 99'999); }},
      {"degrees", [](Turn& t) { return rounded(Point{14, 50} + t.point(), 1e5); }},
      {"parabola", [](Turn& t) { return Point{t.i, t.i * t.i}; }},
      {"exponential-row", [](Turn& t) { return std::exp2(-200 * t.i / t.n) * Point{1, 0.7}; }},
      {"exponential-diagonal",
       [](Turn& t) { return std::exp2(300 - 600 * t.i / t.n) * Point{1, 1}; }},
      {"lattice", [](Turn& t) { return t.lattice(); }},
      {"decimal-lattice", [](Turn& t) { return 0.1 * t.lattice(); }},
      {"rotated-lattice", [](Turn& t) { return rotated(t.lattice()); }},
      {"small-grid", [](Turn& t) { return t.small(); }},
      {"nudged-grid", [](Turn& t) { return t.nudged(); }},
      {"circle", [](Turn& t) { return at_turn(t.i / t.n); }},
      {"circle-and-center", [](Turn& t) { return t.i == 0 ? Point{} : at_turn(t.i / t.n); }},
      {"ellipse",
       [](Turn& t) {
         const Point p = at_turn(t.real());
         return Point{2 * p.x, p.y};
       }},
      {"collinear", [](Turn& t) { return t.whole(0, static_cast<int>(t.n)) * Point{3, -2}; }},
      {"nearly-collinear", [](Turn& t) { return t.real() * Point{1, 0.7}; }},
      {"sorted", [](Turn& t) { return Point{t.i / t.n, t.real()}; }},
      {"reversed", [](Turn& t) { return Point{1 - t.i / t.n, t.real()}; }},
      {"exponential", [](Turn& t) { return std::exp2(-200 * t.i / t.n) * at_turn(t.real()); }},
      {"outlier", [](Turn& t) { return t.i == 0 ? Point{1e18, 3e17} : t.point(); }},
      {"duplicates", [](Turn& t) { return t.grid_point(0, 1); }},
      {"spiral", [](Turn& t) { return t.i * at_turn(20 * t.i / t.n + 0.1); }},
      {"survey", [](Turn& t) { return rounded(survey_origin + 2 * t.point(), 100); }},
      {"scaled", [](Turn& t) { return t.odd_scale() * t.point(); }},
      {"subnormal", [](Turn& t) { return 0x1p-1074 * t.grid_point(-9, 9); }},
  };
}

Segment short_segment(Turn& t) {
  const Point start = t.point();
  return {start, start + (2 / std::sqrt(t.n)) * (t.point() - Point{0.5, 0.5})};
}

Segment concurrent(Turn& t) {
  const Point end = t.grid_point(-6, 6);
  return {end, -t.whole(0, 2) * end};
}

Segment regular_side(Turn& t) {
  return t.side([&](double k) { return at_turn(k / t.n); });
}

/// Each four sites are a plot of land in degrees, to six decimals. Neighbours share their sides.
Segment parcel_side(Turn& t) {
  const double across = std::ceil(std::sqrt(t.n / 4));
  const double plot = std::floor(t.i / 4);
  const auto corner = [&](double k) {
    const Point node{std::fmod(plot, across) + (k == 1 || k == 2 ? 1 : 0),
                     std::floor(plot / across) + (k == 2 || k == 3 ? 1 : 0)};
    const Point shift{t.noise(2 * node.x),
                      t.noise(2 * node.y + 1)};  // so that streets run straight
    return rounded(Point{14, 50} + 3e-4 * rotated(node + 0.5 * shift), 1e6);
  };
  return {corner(std::fmod(t.i, 4)), corner(std::fmod(t.i + 1, 4))};
}

/// Each six sites are an L-shaped house at some angle, in metres to two decimals.
Segment house_wall(Turn& t) {
  const double across = std::ceil(std::sqrt(t.n / 6));
  const double house = std::floor(t.i / 6);
  const Point along = (4 + 3 * t.noise(3 * house)) * at_turn(t.noise(3 * house + 1));
  const Point up = (0.5 + 0.5 * t.noise(3 * house + 2)) * left_normal(along);
  const auto corner = [&](double k) {
    constexpr std::array<Point, 6> plan{{{-1, -1}, {1, -1}, {1, 0}, {0, 0}, {0, 1}, {-1, 1}}};
    const auto [x, y] = plan[static_cast<std::size_t>(k) % plan.size()];
    const Point plot = 25 * Point{std::fmod(house, across), std::floor(house / across)};
    return rounded(survey_origin + plot + x * along + y * up, 100);
  };
  return {corner(t.i), corner(t.i + 1)};
}

/// An outline in degrees, with its corners on a grid about a third as fine as its sides are long.
/// Maps that were stored with few digits are so.
Segment coast_side(Turn& t) {
  const auto [start, end] = t.star(t.n / 4, {}, 1);
  const auto in_degrees = [](Point p) { return rounded(Point{-100, 40} + 0.0036 * p, 1e6); };
  return {in_degrees(start), in_degrees(end)};
}

Families<Segment> segments() {
  return {
      {"parcels", parcel_side},
      {"buildings", house_wall},
      {"coast", coast_side},
      {"crossing", [](Turn& t) { return Segment{t.point(), t.point()}; }},
      {"short", short_segment},
      {"disjoint",
       [](Turn& t) {
         const Point cell = 1000 * t.lattice();
         return Segment{cell + Point{t.whole(1, 499), t.whole(1, 998)},
                        cell + t.grid_point(1, 998)};
       }},
      {"polygon", [](Turn& t) { return t.star(5e8, {}, 1); }},
      {"survey", [](Turn& t) { return t.star(20, survey_origin, 100); }},
      {"regular-polygon", regular_side},
      {"rectangles", [](Turn& t) { return t.rectangle({}, false); }},
      {"rotated-rectangles",
       [](Turn& t) {
         const Segment side = t.rectangle({}, false);
         return Segment{rotated(side.start), rotated(side.end)};
       }},
      {"rectilinear",
       [](Turn& t) {
         const double across = std::ceil(std::sqrt(t.n / 4));
         const double box = std::floor(t.i / 4);
         return t.rectangle(8 * Point{std::fmod(box, across), std::floor(box / across)}, true);
       }},
      {"small-grid", [](Turn& t) { return Segment{t.small(), t.small()}; }},
      {"nudged-grid", [](Turn& t) { return Segment{t.nudged(), t.nudged()}; }},
      {"concurrent", concurrent},
      {"collinear",
       [](Turn& t) { return Segment{t.whole(-7, 7) * Point{2, 1}, t.whole(-7, 7) * Point{2, 1}}; }},
      {"with-points",
       [](Turn& t) {
         const Point start = t.small();
         return Segment{start, t.real() < 0.5 ? start : t.small()};
       }},
      {"pinwheel",
       [](Turn& t) {
         const double turn = (t.i + 0.1 * t.real()) / t.n;
         const double spread = 0.25 - 0.25 / t.n;
         return t.i == 0 ? Segment{} : Segment{at_turn(turn - spread), at_turn(turn + spread)};
       }},
      {"fan", [](Turn& t) { return Segment{{}, (1 + t.real()) * at_turn(t.i / t.n)}; }},
      {"parallel", [](Turn& t) { return Segment{{t.i, 0}, {t.i + 3 * t.n, 3 * t.n}}; }},
      {"spiral",
       [](Turn& t) {
         const auto corner = [&](double k) { return k * at_turn(20 * k / t.n + 0.1); };
         return Segment{corner(t.i), corner(t.i + 1)};
       }},
      {"duplicates", [](Turn& t) { return Segment{t.grid_point(0, 1), t.grid_point(0, 1)}; }},
      {"exponential",
       [](Turn& t) {
         const Point start = std::exp2(-200 * t.i / t.n) * at_turn(t.real());
         return Segment{start, start + (magnitude(start) / t.n) * t.point()};
       }},
      {"outlier",
       [](Turn& t) { return t.i == 0 ? Segment{{1e18, 3e17}, {1e18, 4e17}} : short_segment(t); }},
      {"wheel", [](Turn& t) { return t.i == 0 ? Segment{} : regular_side(t); }},
      {"slivers",
       [](Turn& t) {
         return Segment{{t.real(), 1e-10 * t.whole(0, 3)}, {t.real(), 1e-10 * t.whole(0, 3)}};
       }},
      {"scaled",
       [](Turn& t) { return Segment{t.odd_scale() * t.point(), t.odd_scale() * t.point()}; }},
  };
}

Line through(Segment segment) { return Line::through(segment.start, segment.end); }

Families<Line> lines() {
  return {
      {"uniform", [](Turn& t) { return through({t.point(), t.point()}); }},
      {"small-grid", [](Turn& t) { return through({t.small(), t.small()}); }},
      {"nudged-grid", [](Turn& t) { return through({t.nudged(), t.nudged()}); }},
      {"few-directions",
       [](Turn& t) {
         const Point point = t.grid_point(-6, 6);
         return Line::at_degrees(point, 45 * t.whole(-8, 8));
       }},
      {"coefficients",
       [](Turn& t) {
         const Point normal = t.grid_point(-3, 3);
         return Line::from_coefficients(normal.x, normal.y, t.whole(-4, 4));
       }},
      {"parallel", [](Turn& t) { return Line::along(t.grid_point(-6, 6), {2, 3}); }},
      {"stripes", [](Turn& t) { return Line::along({t.i, 0}, {2, 3}); }},
      {"fan", [](Turn& t) { return Line::along({1, 2}, at_turn(t.real())); }},
      {"exponential",
       [](Turn& t) { return Line::along({0, std::exp2(-200 * t.i / t.n)}, at_turn(t.real())); }},
      {"outlier",
       [](Turn& t) {
         return through(
             {t.i == 0 ? Point{1e18, 3e17} : t.point(), t.i == 0 ? Point{1e18, 0} : t.point()});
       }},
      {"slopes-an-ulp-apart",
       [](Turn& t) {
         const Point point = t.point();
         return Line::along(point, {1, 1 + 0x1p-52 * t.whole(0, 4)});
       }},
      {"concurrent", [](Turn& t) { return through(concurrent(t)); }},
      {"tangent",
       [](Turn& t) {
         const Point foot = at_turn(t.real());
         return Line::along(foot, left_normal(foot));
       }},
      {"exactly-tangent",
       [](Turn& t) {
         const Point root = t.grid_point(-4, 4);  // its square has a whole length
         return Line::from_coefficients(root.x * root.x - root.y * root.y, 2 * root.x * root.y,
                                        dot(root, root));
       }},
      {"regular-polygon", [](Turn& t) { return through(regular_side(t)); }},
      {"scaled",
       [](Turn& t) { return through({t.odd_scale() * t.point(), t.odd_scale() * t.point()}); }},
  };
}

template <class Site>
std::vector<std::string> names_of(const Families<Site>& families) {
  std::vector<std::string> names;
  names.reserve(families.size());
  for (const auto& family : families) names.push_back(family.first);
  return names;
}

template <class Site>
std::vector<Site> make(Site (*next)(Turn&), std::size_t count, std::size_t seed) {
  Turn turn(count, seed);
  std::vector<Site> sites;
  sites.reserve(count);
  for (; sites.size() < count; turn.i += 1) sites.push_back(next(turn));
  return sites;
}

}  // namespace

Point Random::normal() {
  const double radius = std::sqrt(-2 * std::log(1 - real()));
  return radius * at_turn(real());
}

std::vector<std::string> point_families() { return names_of(points()); }
std::vector<std::string> segment_families() { return names_of(segments()); }
std::vector<std::string> line_families() { return names_of(lines()); }

std::vector<Point> make_points(const std::string& family, std::size_t count, std::size_t seed) {
  std::vector<Point> made = make(points().at(family), count, seed);
  if (family == "lattice") {
    Random random(seed);
    for (std::size_t i = 1; i < count; ++i) std::swap(made[i], made[random.index(i + 1)]);
  }
  return made;
}

std::vector<Segment> make_segments(const std::string& family, std::size_t count, std::size_t seed) {
  return make(segments().at(family), count, seed);
}

std::vector<Line> make_lines(const std::string& family, std::size_t count, std::size_t seed) {
  std::vector<Line> made = make(lines().at(family), count, seed);
  std::erase_if(made, [](const Line& line) { return line.direction() == Point{}; });
  return made;
}

}  // namespace nearfar::testing
