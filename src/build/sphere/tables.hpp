#pragma once

#include "sites/sphere.hpp"

namespace nearfar::spherical {

/// Builds the rows of a globe from its images, and points its tables at them.
void build_tables(Globe& globe, Algorithm algorithm);

}  // namespace nearfar::spherical
