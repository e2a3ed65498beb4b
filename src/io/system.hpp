// Coordinate systems by name: a code such as "EPSG:4326", or WKT, or whatever else a file gave.
#pragma once

#include <string>
#include <string_view>

#include "io/read/json_tree.hpp"
#include "nearfar/io/system.hpp"

namespace nearfar::io {

inline constexpr std::string_view wgs84 = "EPSG:4326";

/// The name in a GeoJSON `crs` member, in one spelling. Empty where that states none.
std::string system_in(const Json& crs);
/// The `crs` member for a name.
std::string crs_of(const std::string& system);

bool same_system(const std::string& first, const std::string& second);
/// Short, for a message.
std::string shown_system(const std::string& system);

bool lies_on_globe(const Sites& sites);
/// Whether the sites lie within ±180, ±90 and the source says that they are degrees.
bool is_geographic(const Sites& sites, const Dataset& source);

}  // namespace nearfar::io
