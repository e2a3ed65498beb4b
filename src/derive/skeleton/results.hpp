// What users get of an axis.
#pragma once

#include "derive/skeleton/axis.hpp"

namespace nearfar::derive {

/// Prunes the axis, joins its links wherever just two meet, and adds it to the graph.
void add_branches(const Axis& axis, double least_reach, SkeletonGraph& graph);

AxisPath centerline_of(Axis whole, double tolerance, bool extend);

}  // namespace nearfar::derive
