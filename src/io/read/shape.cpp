#include "io/read/shape.hpp"

#include <fmt/format.h>

#include "io/read/json_readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {

std::string system_of_srid(double srid) { return srid > 0 ? fmt::format("EPSG:{}", srid) : ""; }

bool is_null_geometry(std::string_view cell) {
  cell = trimmed(cell);
  return cell.empty() || cell == "\\N" || (cell.size() == 4 && lower_case(cell) == "null");
}

bool holds_geometry(std::string_view cell) {
  return looks_like_wkt(cell) || looks_like_wkb(cell) ||
         (cell.starts_with("{\"") && cell.ends_with('}') &&
          cell.find("\"coordinates\"") != std::string_view::npos);
}

Shape parse_geometry(std::string_view cell, const char* at) {
  if (is_null_geometry(cell)) return {};
  cell = trimmed(cell);
  if (looks_like_wkb(cell)) return parse_hex_wkb(cell, at);
  if (!cell.starts_with('{')) return parse_wkt(cell, at);
  try {
    const std::string padded = std::string(cell) + std::string(json_padding, '\0');
    return geojson_shape(JsonParser().parse({padded.data(), cell.size()}));
  } catch (const Fault& fault) {
    throw Fault(at, fault.what());
  }
}

}  // namespace nearfar::io
