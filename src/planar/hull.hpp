#pragma once

#include <span>
#include <vector>

#include "planar/indexed_point.hpp"

namespace nearfar::planar {

/// The corners of the convex hull, counter-clockwise from the least by x and then y, each with the
/// lowest index at its place. Points along a side are no corners.
std::vector<IndexedPoint> hull_corners(std::span<const Point> points);

}  // namespace nearfar::planar
