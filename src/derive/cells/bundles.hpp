// Bundles of cells that are too thin for the doubles of a large box.
//
// Rounding shuffles the borders of m such cells, which can then cross m^2 times. No way of
// untangling them is cheap, so they are joined before any crossing is sought.
#pragma once

#include <span>
#include <vector>

#include "derive/cells/borders.hpp"

namespace nearfar::derive {

/// Let w be 2^-47 of the box's largest coordinate. A cell is thin if all of it lies within w of one
/// line. A bundle is more than 32 thin cells whose sites agree to within w in each coordinate. So
/// from any place their distances differ by under 2w, and any one of them may stand for all.
///
/// `borders` are closed along the box. Gives a new name for each cell, which is the lowest of its
/// bundle, or nothing where there is no bundle.
std::vector<Index> join_bundles(std::span<const Border> borders, const CellMap& cell_map, Box box);

}  // namespace nearfar::derive
