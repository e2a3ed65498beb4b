// Boxes, and the checks on what users give for them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/cells.hpp"
#include "planar/box.hpp"

namespace nearfar::derive {

/// These throw InvalidOption.
void check_box(Box box);
/// The tolerance asked for, or for 0 the default in this window.
double tolerance_in(Box box, double asked);

/// A single cell: what the polygons cover of the box.
Cells area_of(const std::vector<Polygon>& polygons, Box box);

}  // namespace nearfar::derive
