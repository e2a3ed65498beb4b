// Rounding that cannot fail, at the price of one coarse grid for the whole box.
#pragma once

#include <span>
#include <vector>

#include "planar/border.hpp"

namespace nearfar::planar {

/// Replaces each border by a chain, such that no two links cross and closed chains stay closed. The
/// borders lie in the box, to within rounding. What ran along a side of it still does. Along each
/// axis, no point moves by more than 2^-46 of the box's largest coordinate on that axis.
/// Throws TooLarge.
std::vector<Border> snap_round(std::span<const Border> borders, Box box, std::size_t max_memory);

}  // namespace nearfar::planar
