// The limit of `CellOptions::within`.
#pragma once

#include <vector>

#include "nearfar/cells.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::derive {

/// Throws InvalidOption.
void check_within(const Diagram& diagram, double within);

/// All in `clip`, if there is one, that is within the distance of any record. It is right in `box`.
/// A place's own record is the nearest to it, so this cuts every cell as its own record would.
std::vector<Polygon> all_within(const Diagram& diagram, const CellOptions& options, Box box,
                                const planar::PolygonTree* clip);

}  // namespace nearfar::derive
