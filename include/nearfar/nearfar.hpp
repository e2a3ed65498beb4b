// Everything in the library nearfar::nearfar.
#pragma once

#include "nearfar/cells.hpp"
#include "nearfar/control.hpp"
#include "nearfar/diagram.hpp"
#include "nearfar/fit.hpp"
#include "nearfar/interpolate.hpp"
#include "nearfar/locate.hpp"
#include "nearfar/measures.hpp"
#include "nearfar/offset.hpp"
#include "nearfar/records.hpp"
#include "nearfar/skeleton.hpp"
#include "nearfar/sphere.hpp"
#include "nearfar/sphere_view.hpp"
#include "nearfar/triangles.hpp"
#include "nearfar/version.hpp"
