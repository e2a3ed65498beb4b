// Coordinate systems. Nothing is ever reprojected. Common names are known without GDAL, which is
// loaded for the rest.
#pragma once

#include <string>

#include "nearfar/io/dataset.hpp"

namespace nearfar::io {

/// The system that the input states, such as "EPSG:4326", or else empty. One with no code is WKT.
std::string system_of(const Dataset& source);

/// Whether the input states a system that is not one of longitude and latitude.
bool is_projected(const Dataset& source);

/// Throws Error, naming both, where two inputs state different systems. Spellings of one system
/// agree, and an input that states none agrees with any.
void require_same_system(const Dataset& first, const std::string& first_name, const Dataset& second,
                         const std::string& second_name);

/// `box` cut to ±180, ±90, if all the sites lie there and their source names its columns as
/// longitude and latitude or states a geographic system. The default box of the tool is
/// `within_globe(default_window(diagram), diagram.sites(), source)`.
Box within_globe(Box box, const Sites& sites, const Dataset& source);

}  // namespace nearfar::io
