// The arithmetic that both builders of segments are written in.
#pragma once

#include "exact/stages.hpp"
#include "sites/tangent_circle.hpp"

namespace nearfar::segments {

using exact::DoubleDouble;
using exact::Interval;
using exact::Stage;
using exact::step;
using exact::Vec;
using sites::control_point;
using sites::Solution;
using sites::Support;
using sites::TangentCircle;

}  // namespace nearfar::segments
