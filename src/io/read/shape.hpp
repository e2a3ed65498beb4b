// One geometry, from WKT, WKB or GeoJSON. The parsers throw Fault at `at`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "nearfar/geometry.hpp"

namespace nearfar::io {

struct Shape {
  std::vector<Geometry> parts = {};
  std::string system = {};  ///< from an SRID, such as "EPSG:3857", or empty
};

/// Empty for the numbers that stand for no system.
std::string system_of_srid(double srid);

bool looks_like_wkt(std::string_view text);
Shape parse_wkt(std::string_view cell, const char* at);

/// In hex, with or without `\x` or `0x` before it.
bool looks_like_wkb(std::string_view cell);
Shape parse_hex_wkb(std::string_view cell, const char* at);
Shape parse_wkb(std::string_view bytes, const char* at);

/// As databases write it.
bool is_null_geometry(std::string_view cell);
/// Whether a table's cell opens as any of the three.
bool holds_geometry(std::string_view cell);
Shape parse_geometry(std::string_view cell, const char* at);

}  // namespace nearfar::io
