// Two ways to the Delaunay triangulation. Both fill `nodes` with the numbered points, in an order
// of their own, and name them by their places there. Of several at one point, only that of the
// lowest site gets edges; if no node gets any, it is first.
#pragma once

#include <span>

#include "planar/indexed_point.hpp"
#include "topology/mesh.hpp"

namespace nearfar::points {

using planar::IndexedPoint;

/// Guibas and Stolfi's divide and conquer, on cuts across the longer side.
/// The mesh can later grow to `room` edges without moving.
topology::Triangulation delaunay_by_merging(std::span<const Point> points,
                                            std::span<IndexedPoint> nodes, std::size_t room = 0);

/// Fortune's sweep.
topology::Triangulation delaunay_by_sweep(std::span<const Point> points,
                                          std::span<IndexedPoint> nodes);

}  // namespace nearfar::points
