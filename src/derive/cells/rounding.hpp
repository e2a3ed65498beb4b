// From a diagram to valid polygons in doubles.
#pragma once

#include <optional>
#include <vector>

#include "derive/cells/borders.hpp"
#include "derive/window.hpp"
#include "planar/parts.hpp"

namespace nearfar::derive {

/// The polygons of the cells that are not settled, in their order. Gives nothing where that would
/// have changed the border of a settled cell. Throws TooLarge.
std::optional<std::vector<planar::CellPart>> rounded_cells(const CellMap& cell_map,
                                                           const Window& window,
                                                           std::size_t max_memory);

}  // namespace nearfar::derive
