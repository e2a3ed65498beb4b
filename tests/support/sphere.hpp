// Inputs and validators for the sphere. Each validator gives what is wrong, or an empty string.
#pragma once

#include <string>
#include <vector>

#include "nearfar/sphere.hpp"

namespace nearfar::testing {

std::vector<std::string> place_families();
/// Longitudes and latitudes.
std::vector<Point> make_places(const std::string& family, std::size_t count, std::size_t seed = 1);

/// In radians and long doubles, by the C library's trigonometry.
long double angle_apart(Point a, Point b);

/// A proof, in big integers, that this is the diagram of the moved sites, and that they and the
/// vertices are as near to their true places as is promised.
std::string fault_on_sphere(const SphereDiagram& diagram);

/// For cells of the default tolerance, cut to a box alone: they tile it, and keep to their owners.
std::string fault_on_sphere(const Cells& cells, const SphereDiagram& diagram);

}  // namespace nearfar::testing
