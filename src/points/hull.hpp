#pragma once

#include <span>
#include <vector>

#include "points/node.hpp"

namespace nearfar::points {

/// The corners of the convex hull, counter-clockwise from the least by x and then y, each with the
/// lowest site at its point. Points along a side are no corners.
std::vector<Node> hull_corners(std::span<const Point> points);

}  // namespace nearfar::points
