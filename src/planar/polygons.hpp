// Valid polygons from rings that rounding may have crossed.
#pragma once

#include <vector>

#include "planar/polygon_tree.hpp"

namespace nearfar::planar {

/// What the rings together wind round counter-clockwise, within `clip` if there is one. The
/// polygons are valid as the OGC defines it, and their rings repeat their first corners. Throws
/// TooLarge.
std::vector<Polygon> polygons_inside(std::vector<Ring> rings, std::size_t max_memory,
                                     const PolygonTree* clip = nullptr);

}  // namespace nearfar::planar
