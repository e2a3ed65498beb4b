// Everything in the library nearfar::nearfar.
#pragma once

#include "nearfar/diagram.hpp"
#include "nearfar/triangles.hpp"
#include "nearfar/version.hpp"
