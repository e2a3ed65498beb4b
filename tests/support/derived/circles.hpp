// What the validators of circles share.
#pragma once

#include <cmath>
#include <vector>

#include "support/families.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {

/// Places all round a centre, from near to far, and the vertices of a diagram.
inline std::vector<Point> rival_centers(Point center, const Diagram& diagram) {
  const Box box = default_window(diagram.sites());
  std::vector<Point> rivals(diagram.tables().vertices.begin(), diagram.tables().vertices.end());
  Random random(7);
  for (int i = 0; i < 100; ++i) {
    const double reach = std::pow(10.0, -10 * random.real()) * magnitude(box.high - box.low);
    rivals.push_back(center + reach * random.normal());
  }
  return rivals;
}

/// The circle names some sites, in rising order, and each passes the test.
template <class Test>
void check_named_sites(const Circle& circle, const Test& touches) {
  require(!circle.sites.empty() &&
              std::ranges::adjacent_find(circle.sites, std::greater_equal()) == circle.sites.end(),
          "a circle's sites do not rise");
  for (const std::size_t site : circle.sites)
    require(touches(site), "a circle names a site that does not touch it", site);
}

/// It is the diagram's own circle at its centre.
inline void check_circle_of(const Diagram& diagram, const Circle& circle, double slack) {
  require(std::abs(extreme_distance(diagram, circle.center) - circle.radius) <= slack,
          "a circle has the wrong radius");
  check_named_sites(circle, [&](std::size_t site) {
    return std::abs(distance_to(diagram.sites(), site, circle.center) - circle.radius) <= slack;
  });
}

}  // namespace nearfar::testing
