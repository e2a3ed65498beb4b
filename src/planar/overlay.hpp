// Turns borders that rounding may have crossed into a true subdivision of the plane, and reads the
// cells off it. So they are valid, and tile, by construction.
#pragma once

#include <optional>
#include <vector>

#include "planar/border.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::planar {

struct CellPart {
  Index cell;
  Polygon polygon;
};

/// The polygons in the order of their cells, cut to `clip` if there is one. Nothing, where that
/// would have changed the border of a settled cell. Throws TooLarge.
std::optional<std::vector<CellPart>> overlay(std::vector<Border> borders, const PolygonTree* clip,
                                             std::size_t max_memory);

}  // namespace nearfar::planar
