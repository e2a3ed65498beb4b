// Brute force, in arithmetic that the library does not share.
#pragma once

#include <cstddef>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// In long doubles, to a site, or with Distance::farthest_end to its farther end.
long double distance_to(const Sites& sites, std::size_t site, Point p,
                        Distance distance = Distance::nearest_point);
long double distance_to(const Segment& segment, Point p);
/// The distance to the nearest site, or the farthest.
long double extreme_distance(const Diagram& diagram, Point p);

/// The rest are in big integers. This one is within 2^-60 of itself.
long double precise_distance(const Sites& sites, std::size_t site, Point p, Distance distance);
/// The nearest sites or the farthest, in rising order, and the first of them.
std::vector<std::size_t> exact_ties(const Diagram& diagram, Point p);
std::size_t exact_owner(const Diagram& diagram, Point p);
/// The sign of the distance from p to s, less that from q to t.
int exact_comparison(const Segment& s, Point p, const Segment& t, Point q);
int exact_orientation(Point a, Point b, Point c);
bool lies_on(const Segment& s, Point p);
/// At one point, which is an end of neither.
bool cross_properly(const Segment& s, const Segment& t);
/// By the even-odd rule. On the outline it may be either.
bool is_inside(const Polygon& polygon, Point p);
/// For a, b, c counter-clockwise, 1 where d is inside their circle.
int exact_in_circle(Point a, Point b, Point c, Point d);

}  // namespace nearfar::testing
