// Brute force, in arithmetic that the library does not share.
#pragma once

#include <cstddef>
#include <span>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// In long doubles, to a site, or with Distance::farthest_end to its farther end.
long double distance_to(const Sites& sites, std::size_t site, Point p,
                        Distance distance = Distance::nearest_point);
/// The distance to the nearest site, or the farthest.
long double extreme_distance(const Diagram& diagram, Point p);

/// The rest are in big integers.
std::size_t exact_owner(const Diagram& diagram, Point p);
int exact_orientation(Point a, Point b, Point c);
/// By the even-odd rule. On the outline it may be either.
bool is_inside(const Polygon& polygon, Point p);
/// For a, b, c counter-clockwise, 1 where d is inside their circle.
int exact_in_circle(Point a, Point b, Point c, Point d);

}  // namespace nearfar::testing
