// Closes a Delaunay triangulation of the plane into one of the sphere.
#pragma once

#include <span>

#include "planar/indexed_point.hpp"
#include "topology/mesh.hpp"

namespace nearfar::spherical {

/// Fills the outer region with triangles, so that there is none. `pole` is the node of a site at
/// the pole of projection, which has no edge yet, or `no_index`. Requires three distinct sites in
/// all.
void close_up(topology::Triangulation& triangulation, std::span<const planar::IndexedPoint> nodes,
              Index pole);

}  // namespace nearfar::spherical
