// Shapefile, GeoPackage and FlatGeobuf, through GDAL. `name` is what messages call the file. These
// throw ReadError and InvalidOption.
#pragma once

#include "io/gdal/interface.hpp"
#include "nearfar/io/read.hpp"

namespace nearfar::io {

std::vector<std::string> layers_in(const gdal::Source& source, const std::string& name);
Dataset read_layer(const gdal::Source& source, const std::string& name, const ReadOptions& options);

}  // namespace nearfar::io
