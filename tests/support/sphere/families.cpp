#include "support/families.hpp"

#include <cmath>
#include <functional>
#include <map>
#include <numbers>

#include "support/sphere.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

Point anywhere(Random& random) {
  return {360 * random.real() - 180, std::asin(2 * random.real() - 1) * 180 / std::numbers::pi};
}

/// Each makes place `i` of `n`.
using PlaceMaker = std::function<Point(Random& random, double i, double n)>;

const std::map<std::string, PlaceMaker>& place_makers() {
  static const std::map<std::string, PlaceMaker> makers{
      {"uniform", [](Random& r, double, double) { return anywhere(r); }},
      {"town", [](Random& r, double, double) { return Point{13.4, 52.5} + 0.01 * r.point(); }},
      {"yard",
       [](Random& r, double, double) { return Point{-70, -33} + 1e-5 * r.grid_point(0, 4); }},
      {"lattice",
       [](Random&, double i, double n) {
         const double rows = std::max(2.0, std::ceil(std::sqrt(n / 2)));
         return Point{std::floor(i / rows) * 180 / rows - 180,
                      std::fmod(i, rows) * 180 / (rows - 1) - 90};
       }},
      {"equator", [](Random& r, double, double) { return Point{15 * r.whole(-12, 12), 0}; }},
      // The images of these are collinear, and those of the next have collinear sides.
      {"meridian",
       [](Random& r, double, double) { return Point{180 * r.whole(0, 1), 10 * r.whole(-9, 9)}; }},
      {"half-plane",
       [](Random& r, double, double) { return Point{90 * r.whole(0, 2), 20 * r.whole(-4, 4)}; }},
      {"parallel", [](Random&, double i, double n) { return Point{360 * i / n, 60}; }},
      {"octahedron",
       [](Random& r, double, double) { return Point{90 * r.whole(-8, 8), 90 * r.whole(-1, 1)}; }},
      {"antimeridian",
       [](Random& r, double, double) { return Point{180, -17} + r.grid_point(-3, 3); }},
      {"north-pole",
       [](Random& r, double, double) { return Point{360 * r.real(), 90 - 1e-3 * r.real()}; }},
      {"south-pole", [](Random& r, double,
                        double) { return Point{360 * r.real(), std::pow(1e-14, r.real()) - 90}; }},
      {"ulps",
       [](Random& r, double, double) { return Point{40, -40} + 0x1p-46 * r.grid_point(0, 9); }},
  };
  return makers;
}

}  // namespace

std::vector<std::string> place_families() {
  std::vector<std::string> names;
  for (const auto& entry : place_makers()) names.push_back(entry.first);
  return names;
}

std::vector<Point> make_places(const std::string& family, std::size_t count, std::size_t seed) {
  Random random(seed);
  const PlaceMaker& make = place_makers().at(family);
  std::vector<Point> places(count);
  for (std::size_t i = 0; i < count; ++i)
    places[i] = make(random, static_cast<double>(i), static_cast<double>(count));
  return places;
}

}  // namespace nearfar::testing
