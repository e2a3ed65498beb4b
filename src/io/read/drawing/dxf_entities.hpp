// The geometry of single entities of DXF, as seen from above. Each function throws Fault.
#pragma once

#include <optional>

#include "io/read/drawing/dxf_file.hpp"
#include "io/read/drawing/stroke.hpp"

namespace nearfar::io::dxf {

/// Nothing, for one that is no outline. A closed one ends at its start, and a point has no step.
std::optional<Stroke> stroke_of(const Entity& entity);
Stroke spline_of(const Entity& entity);

/// From the coordinates of an entity that lies in a plane of its own, at this height, to the
/// drawing's. A mirrored entity is one that is seen from below.
Affine plane_of(const Entity& entity, double elevation);

}  // namespace nearfar::io::dxf
