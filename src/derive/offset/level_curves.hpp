// The curves along which the clearance has a given value.
#pragma once

#include <span>
#include <vector>

#include "derive/clearance/clearance_map.hpp"

namespace nearfar::derive {

/// For each level, the curves on one side of the boundary: with the greater clearance on their left
/// inside, and on their right outside. The levels are positive and rise.
///
/// It takes O(n log m + k log k) time for n edges, m levels and k pieces of curves.
std::vector<std::vector<Contour>> level_curves(const ClearanceMap& map, ClearanceMap::Side side,
                                               std::span<const double> levels);

}  // namespace nearfar::derive
