#pragma once

#include "io/gdal/interface.hpp"

namespace nearfar::io::gdal {

/// Null where the module was not built or cannot be loaded.
const Module* find_module();
/// Throws Error, saying what to install to have this format.
const Module& module_for(LayerFormat format);

/// Such as "a Shapefile".
std::string name_of(LayerFormat format);

}  // namespace nearfar::io::gdal
