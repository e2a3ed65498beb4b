#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <numbers>
#include <set>

#include "sites/sphere.hpp"
#include "support/fault.hpp"
#include "support/sphere.hpp"

namespace nearfar::testing {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;
template <class N>
using Triple = std::array<N, 3>;
using LongVector = Triple<long double>;

constexpr long double half_turn = std::numbers::pi_v<long double>;

LongVector vector_at(Point place) {
  const long double lon = std::fmod(place.x, 360.0L) * half_turn / 180;
  const long double lat = place.y * half_turn / 180;
  return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

template <class N>
Triple<N> product(const Triple<N>& a, const Triple<N>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
template <class N>
N scalar(const Triple<N>& a, const Triple<N>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
long double angle_of(const LongVector& a, const LongVector& b) {
  return std::atan2(std::sqrt(scalar(product(a, b), product(a, b))), scalar(a, b));
}
LongVector rounded(const Triple<Big>& a) {
  return {a[0].convert_to<long double>(), a[1].convert_to<long double>(),
          a[2].convert_to<long double>()};
}

/// The point `above / below`, exactly.
struct Rational {
  Triple<Big> above;
  Big below;
};

Rational exact_focus(const spherical::Globe& globe, Index site) {
  const int sense = globe.mode == Mode::nearest ? 1 : -1;
  const Point image = globe.images[site];
  if (spherical::is_pole(image)) return {{0, 0, -sense}, 1};
  int bits = 0;
  for (const double part : {image.x, image.y})
    bits = part == 0 ? bits : std::max(bits, 53 - std::ilogb(part));
  const Big u(std::ldexp(image.x, bits));
  const Big v(std::ldexp(image.y, bits));
  const Big one = Big(1) << bits;
  return {{2 * sense * u * one, 2 * v * one, sense * (one * one - u * u - v * v)},
          one * one + u * u + v * v};
}

/// A positive multiple of b - a.
Triple<Big> toward(const Rational& a, const Rational& b) {
  Triple<Big> step;
  for (std::size_t i = 0; i < 3; ++i) step[i] = b.above[i] * a.below - a.above[i] * b.below;
  return step;
}

void check_globe(const spherical::Globe& globe) {
  std::vector<Rational> foci;
  std::vector<Index> distinct;
  std::set<std::pair<double, double>> seen;
  for (Index site = 0; site < globe.sites.size(); ++site) {
    foci.push_back(exact_focus(globe, site));
    const long double apart =
        angle_of(rounded(foci.back().above), vector_at(globe.sites.points()[site]));
    require((globe.mode == Mode::nearest ? apart : half_turn - apart) <= 0x1p-46,
            "a site moved too far", site);
    if (seen.emplace(globe.images[site].x, globe.images[site].y).second) distinct.push_back(site);
  }
  require(std::ranges::equal(distinct, globe.faces, {}, {}, &FaceRow::site),
          "the faces are not the sites");
  if (distinct.size() < 3) {
    require(globe.vertices.empty() && globe.half_edges.size() == distinct.size() / 2 * 2,
            "there are extra edges");
    return;
  }
  require(globe.vertices.size() + distinct.size() == globe.half_edges.size() / 2 + 2,
          "Euler's formula fails");
  std::size_t sides = 0;
  for (Index face = 0; face < distinct.size(); ++face) {
    globe.for_each_side(face, [&](Index e) {
      require(globe.half_edges[e].face == face && ++sides <= globe.half_edges.size(),
              "a ring strays", face);
      require(globe.half_edges[globe.half_edges[e].next].origin == globe.half_edges[twin(e)].origin,
              "a ring has a gap", face);
    });
  }
  require(sides == globe.half_edges.size(), "an edge is in no ring");

  // Each vertex is a facet of the foci's convex hull, and has all foci in its plane.
  std::vector<bool> is_done(globe.vertices.size());
  for (Index first = 0; first < globe.half_edges.size(); ++first) {
    const Index vertex = globe.half_edges[first].origin;
    if (is_done[vertex]) continue;
    is_done[vertex] = true;
    std::vector<Index> clockwise;
    for (Index e = first; clockwise.empty() || e != first; e = globe.half_edges[twin(e)].next)
      clockwise.push_back(globe.site_on_left(e));
    require(clockwise.size() >= 3, "a vertex has under three edges", vertex);
    const Rational& corner = foci[clockwise[0]];
    const Triple<Big> normal =
        product(toward(corner, foci[clockwise[2]]), toward(corner, foci[clockwise[1]]));
    const Big level = scalar(normal, corner.above);
    for (const Index site : distinct) {
      const int side =
          Big(scalar(normal, foci[site].above) * corner.below - level * foci[site].below).sign();
      require(side == (std::ranges::count(clockwise, site) == 1 ? 0 : -1), "a cap is not empty",
              vertex);
    }
    const auto [x, y, z] = globe.vertices[vertex];
    require(angle_of({x, y, z}, rounded(normal)) <= 0x1p-45, "a vertex is misplaced", vertex);
  }
}

void check_map(const Cells& cells, const SphereDiagram& diagram) {
  const long double sense = diagram.mode() == Mode::nearest ? 1 : -1;
  std::vector<LongVector> sites;
  for (const Point site : diagram.sites().points()) sites.push_back(vector_at(site));
  // How far the place is beyond the bisector with any other site, to first order.
  const auto check_owner = [&](std::size_t owner, Point place, long double share) {
    const LongVector at = vector_at(place);
    const long double reach = angle_of(at, sites[owner]);
    const long double allowed = share * std::min(reach, half_turn - reach);
    for (const LongVector& other : sites) {
      const LongVector step{other[0] - sites[owner][0], other[1] - sites[owner][1],
                            other[2] - sites[owner][2]};
      require(sense * scalar(step, at) <= allowed * std::sqrt(scalar(step, step)) + 0x1p-43,
              "a cell reaches into another's region", owner);
    }
  };
  const auto [low, high] = cells.window;
  std::set<std::array<double, 4>> sides;
  long double area = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    for (const Polygon& polygon : cells[cell]) {
      for (const Ring& ring : polygon.rings) {
        require(ring.size() >= 4 && ring.front() == ring.back(), "a ring is not closed", cell);
        for (std::size_t i = 1; i < ring.size(); ++i) {
          const Point a = ring[i - 1];
          const Point b = ring[i];
          require(sides.insert({a.x, a.y, b.x, b.y}).second, "a side is used twice", cell);
          require(std::abs(a.x - b.x) <= 4 && std::abs(a.y - b.y) <= 4, "a side is long", cell);
          area += (static_cast<long double>(a.x) - b.x) * ((a.y - low.y) + (b.y - low.y)) / 2;
          check_owner(cell, {(a.x + b.x) / 2, (a.y + b.y) / 2}, 1e-4L);
        }
      }
    }
  }
  for (const auto& [x1, y1, x2, y2] : sides) {
    const bool on_box = (x1 == x2 && (x1 == low.x || x1 == high.x || std::abs(x1) == 180)) ||
                        (y1 == y2 && (y1 == low.y || y1 == high.y));
    require(on_box || sides.contains({x2, y2, x1, y1}), "a side has no twin");
  }
  const double width = high.x - low.x + (low.x > high.x ? 360 : 0);
  require(std::abs(area / (width * (high.y - low.y)) - 1) < 1e-9, "the cells do not fill the box");
}

}  // namespace

long double angle_apart(Point a, Point b) { return angle_of(vector_at(a), vector_at(b)); }

std::string fault_on_sphere(const SphereDiagram& diagram) {
  return fault_found_by([&] { check_globe(spherical::Globe::of(diagram)); });
}

std::string fault_on_sphere(const Cells& cells, const SphereDiagram& diagram) {
  return fault_found_by([&] { check_map(cells, diagram); });
}

}  // namespace nearfar::testing
