// The hull, and the triangles that fill it.
#include <set>

#include "support/derived/checks.hpp"
#include "support/derived/records.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {

std::string fault_in_hull(std::span<const Point> hull, const Sites& sites,
                          std::optional<std::size_t> record) {
  return fault_found_by([&] {
    std::vector<Point> ends;
    for (const std::size_t site : sites_in(sites, record))
      ends.insert(ends.end(), {sites.segment(site).start, sites.segment(site).end});
    require(hull.empty() == ends.empty(), "a hull is amiss");
    for (std::size_t i = 0; i < hull.size(); ++i) {
      const Segment side{hull[i], hull[(i + 1) % hull.size()]};
      require(std::ranges::count(ends, hull[i]) != 0, "a corner of the hull is no end", i);
      require(std::ranges::count(hull, hull[i]) == 1, "a corner of the hull is repeated", i);
      require(!precedes(hull[i], hull[0]), "the hull starts at the wrong corner", i);
      require(hull.size() < 3 ||
                  exact_orientation(side.start, side.end, hull[(i + 2) % hull.size()]) > 0,
              "the hull is not strictly convex", i);
      for (const Point p : ends) {
        require(exact_orientation(side.start, side.end, p) > 0 || lies_on(side, p),
                "an end is outside the hull", i);
      }
    }
  });
}

// Triangles tile the hull if no side is used twice in one direction, and each is either used in
// both or has no point to its right.
std::string fault_in(const std::vector<Triangle>& triangles, const Diagram& diagram) {
  return fault_found_by([&] {
    const std::span<const Point> points = diagram.sites().points();
    const auto none_is = [&](const auto& test) { return std::ranges::none_of(points, test); };
    const int wrong_side = diagram.mode() == Mode::nearest ? 1 : -1;
    std::set<std::pair<std::uint32_t, std::uint32_t>> sides;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
      const Triangle& t = triangles[i];
      const std::array at{points[t[0]], points[t[1]], points[t[2]]};
      require(exact_orientation(at[0], at[1], at[2]) > 0, "a triangle is inside out", i);
      require(
          none_is([&](Point p) { return exact_in_circle(at[0], at[1], at[2], p) == wrong_side; }),
          "a triangle fails the in-circle test", i);
      for (std::size_t k = 0; k < 3; ++k) {
        require(sides.emplace(t[k], t[(k + 1) % 3]).second, "two triangles overlap", i);
        require(std::ranges::find(points, at[k]) - points.begin() == t[k],
                "a triangle has a repeated site", i);
      }
    }
    const auto is_right_of = [](Point a, Point b) {
      return [=](Point p) { return exact_orientation(a, b, p) < 0; };
    };
    for (const auto& [a, b] : sides) {
      require(sides.contains({b, a}) || none_is(is_right_of(points[a], points[b])),
              "the triangles leave a gap", a);
    }
    for (std::size_t i = 1; triangles.empty() && i < points.size(); ++i)
      require(none_is(is_right_of(points[0], points[i])), "there is no triangle");
  });
}

}  // namespace nearfar::testing
