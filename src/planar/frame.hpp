// Closes the borders within a box along its sides.
#pragma once

#include <functional>
#include <vector>

#include "planar/border.hpp"

namespace nearfar::planar {

/// Adds the box's own borders to those within it, which start and end on it or at each other.
/// `cell_at` gives the cell that has a point.
void close_along_box(std::vector<Border>& borders, Box box,
                     const std::function<Index(Point)>& cell_at);

}  // namespace nearfar::planar
