#include "io/system.hpp"

#include <algorithm>

#include "io/gdal/load.hpp"

namespace nearfar::io {
namespace {

constexpr Box globe{{-180, -90}, {180, 90}};

bool names_geographic_system(const std::string& system) {
  if (system.empty() || system == "EPSG:3857") return false;
  if (system == wgs84 || system.starts_with("GEOGC")) return true;
  if (const gdal::Module* module = gdal::find_module()) return module->is_geographic(system);
  // The block in which EPSG numbers most geographic systems.
  return system.size() == wgs84.size() && system.starts_with("EPSG:4");
}

}  // namespace

std::string system_of(const Dataset& source) {
  const std::optional<Json> crs = source.crs.empty() ? std::nullopt : parse_json_copy(source.crs);
  return crs ? system_in(*crs) : source.crs;
}

bool is_projected(const Dataset& source) {
  const std::string system = system_of(source);
  return !system.empty() && !names_geographic_system(system);
}

bool same_system(const std::string& first, const std::string& second) {
  if (first.empty() || second.empty() || first == second) return true;
  const gdal::Module* module = gdal::find_module();
  return module != nullptr && module->are_same(first, second);
}

void require_same_system(const Dataset& first, const std::string& first_name, const Dataset& second,
                         const std::string& second_name) {
  const std::string a = system_of(first);
  const std::string b = system_of(second);
  if (same_system(a, b)) return;
  throw Error(first_name + " has the coordinate system " + shown_system(a) + ", and " +
              second_name + " has " + shown_system(b) +
              "; project one into the other's, such as with ogr2ogr -t_srs");
}

bool lies_on_globe(const Sites& sites) {
  const auto [low, high] = sites.bounds();
  return low.x >= globe.low.x && low.y >= globe.low.y && high.x <= globe.high.x &&
         high.y <= globe.high.y;
}

bool is_geographic(const Sites& sites, const Dataset& source) {
  return lies_on_globe(sites) &&
         (source.properties.schema().axes == Schema::Axes::longitude_latitude ||
          names_geographic_system(system_of(source)));
}

Box within_globe(Box box, const Sites& sites, const Dataset& source) {
  const Box cut{{std::max(box.low.x, globe.low.x), std::max(box.low.y, globe.low.y)},
                {std::min(box.high.x, globe.high.x), std::min(box.high.y, globe.high.y)}};
  return cut != box && is_geographic(sites, source) ? cut : box;
}

}  // namespace nearfar::io
