// The nearest and farthest diagrams of infinite lines. All take one line or more.
#pragma once

#include "nearfar/options.hpp"
#include "nearfar/sites.hpp"
#include "topology/draft.hpp"

namespace nearfar::lines {

/// In O((n + f) log n) time for f faces.
topology::Draft nearest(const Sites& sites, const Options& options);

/// In O(n log n) time.
topology::Draft farthest(const Sites& sites, const Options& options);

/// For lines with weights, or in another metric. The farthest takes O(n log n) time as well.
/// weighted/owners.hpp has the bound for the nearest.
topology::Draft weighted_nearest(const Sites& sites, const Options& options);
topology::Draft weighted_farthest(const Sites& sites, const Options& options);

}  // namespace nearfar::lines
