// The triangulation that is dual to a diagram of points.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

/// Three sites, counter-clockwise.
using Triangle = std::array<std::uint32_t, 3>;

/// The Delaunay triangles of a nearest diagram, or the farthest-point triangles of a farthest one.
/// Sites on one circle make a fan from the lowest of them.
/// Throws Error unless the sites are points.
std::vector<Triangle> triangulate(const Diagram& diagram);

}  // namespace nearfar
