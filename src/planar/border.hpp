#pragma once

#include "nearfar/geometry.hpp"
#include "support/index.hpp"

namespace nearfar::planar {

/// Regions are named by numbers. These two names are special.
inline constexpr Index outside = no_index;  ///< beyond the window
/// A region that is known to be valid as it is, and that an overlay must not touch.
inline constexpr Index settled = no_index - 1;

/// A segment between two named regions.
struct Border {
  Segment segment;
  Index left;
  Index right;
};

}  // namespace nearfar::planar
