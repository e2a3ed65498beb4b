// Turns borders that rounding may have crossed into a true subdivision of the plane, in doubles.
#pragma once

#include <memory>
#include <vector>

#include "planar/subdivision.hpp"

namespace nearfar::planar {

/// The borders lie in `box`. Gives null where the border of a settled region would have to change.
/// It ends after at most `plain_rounds` + 2 subdivisions and one snap rounding. Throws TooLarge.
std::unique_ptr<Subdivision> overlay(std::vector<Border> borders, Box box, const Mask& mask,
                                     std::size_t max_memory, int plain_rounds = 24);

}  // namespace nearfar::planar
