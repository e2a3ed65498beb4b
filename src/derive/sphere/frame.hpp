// Closes the borders within a box of longitude and latitude along its sides.
#pragma once

#include <functional>
#include <vector>

#include "planar/border.hpp"

namespace nearfar::spherical {

/// As `planar::close_along_box`, also where several regions overlap at the box's low corner.
void close_along_frame(std::vector<planar::Border>& borders, Box box,
                       const std::function<Index(Point)>& region_at);

}  // namespace nearfar::spherical
