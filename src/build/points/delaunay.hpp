// Two ways to the Delaunay triangulation.
//
// Both fill `points` with the `given` ones, numbered, in an order of their own. Node i of the mesh
// is `points[i]`. Of several points at one place, only the one with the lowest index gets edges. If
// all are at one place, so that there is no edge, that one is node 0. The mesh tracks all nodes.
#pragma once

#include <cmath>
#include <span>

#include "planar/indexed_point.hpp"
#include "topology/mesh.hpp"

namespace nearfar::points {

using planar::IndexedPoint;

/// Guibas and Stolfi's divide and conquer, on cuts across the longer side.
/// The mesh can later grow to `room` edges without moving. It is faster on points with a long tail
/// if most are within `reach` of the origin.
topology::Triangulation delaunay_by_merging(std::span<const Point> given,
                                            std::span<IndexedPoint> points, std::size_t room = 0,
                                            double reach = HUGE_VAL);

/// Fortune's sweep.
topology::Triangulation delaunay_by_sweep(std::span<const Point> given,
                                          std::span<IndexedPoint> points);

}  // namespace nearfar::points
