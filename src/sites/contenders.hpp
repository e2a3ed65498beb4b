// A quick filter for the segments that can matter to a farthest diagram.
#pragma once

#include <span>
#include <vector>

#include "nearfar/geometry.hpp"
#include "support/index.hpp"

namespace nearfar::sites {

/// The sites in order, less many of those that are nowhere the farthest, not even in a tie at a
/// distance above 0. Requires a segment.
std::vector<Index> contenders(std::span<const Segment> segments);

}  // namespace nearfar::sites
