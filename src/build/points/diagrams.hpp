// The nearest and farthest diagrams of points. Both take one point or more.
#pragma once

#include <span>

#include "nearfar/options.hpp"
#include "nearfar/sites.hpp"
#include "topology/draft.hpp"

namespace nearfar::points {

topology::Draft nearest(const Sites& sites, const Options& options);

/// `scale` is the largest magnitude of a coordinate.
topology::Draft farthest(std::span<const Point> points, double scale, const Options& options);

}  // namespace nearfar::points
