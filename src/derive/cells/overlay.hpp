// Turns borders that rounding may have crossed into a true subdivision of the plane, and reads the
// cells off it. So they are valid, and tile, by construction.
#pragma once

#include <optional>
#include <vector>

#include "derive/cells/borders.hpp"
#include "derive/outline.hpp"

namespace nearfar::derive {

struct CellPart {
  Index cell;
  Polygon polygon;
};

/// The polygons in the order of their cells, cut to `clip` if there is one. Nothing, where that
/// would have changed the border of a settled cell. Throws TooLarge.
std::optional<std::vector<CellPart>> overlay(std::vector<Border> borders, const Outline* clip,
                                             std::size_t max_memory);

}  // namespace nearfar::derive
