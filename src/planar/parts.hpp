// Reads polygons off a subdivision. So they are valid, and tile, by construction.
#pragma once

#include <span>
#include <vector>

#include "planar/subdivision.hpp"

namespace nearfar::planar {

struct CellPart {
  Index cell;
  Polygon polygon;
};

/// Of a simple loop that repeats no corner.
bool is_counter_clockwise(std::span<const Point> loop);

/// One polygon for each connected region of one owner, in the order of the owners, and none for
/// what is outside or settled. The subdivision must be in doubles.
std::vector<CellPart> parts_of(const Subdivision& map);

}  // namespace nearfar::planar
