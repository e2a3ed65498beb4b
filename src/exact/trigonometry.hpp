#pragma once

#include "nearfar/geometry.hpp"

namespace nearfar::exact {

/// The cosine and the sine of an angle in radians, each the nearest double in all but about one
/// case in ten thousand. Up to 2^40 radians it is the same on every platform, as the C library's is
/// not.
Point direction_at(double angle);

}  // namespace nearfar::exact
