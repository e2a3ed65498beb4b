// The nearest and farthest diagrams of points, with weights and without. All take one point or
// more.
#pragma once

#include <span>

#include "nearfar/diagram.hpp"
#include "planar/indexed_point.hpp"
#include "topology/draft.hpp"
#include "topology/dual.hpp"

namespace nearfar::points {

topology::Draft nearest(const Sites& sites, const Options& options);

/// `scale` is the largest magnitude of a coordinate.
topology::Draft farthest(std::span<const Point> points, double scale, const Options& options);

/// For points with powers.
topology::Draft power_diagram(const Sites& sites, Mode mode, const Options& options);

/// The last step of a builder whose nodes are all the `points`, and whose `dual` has sites for
/// faces. The draft has its vertices already.
void finish_by_sites(topology::Draft& draft, topology::Dual dual,
                     Buffer<planar::IndexedPoint> points);

}  // namespace nearfar::points
