#include "io/gdal/module/module.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <mutex>
#include <stdexcept>

namespace nearfar::io::gdal {
namespace {

class Gdal final : public Module {
 public:
  [[nodiscard]] std::vector<std::string> layers(const Source& source) const override {
    return list_layers(source);
  }
  [[nodiscard]] Notes read(const Source& source, const std::string& layer,
                           const std::function<void(const Heading&)>& start,
                           const RowVisitor& visit) const override {
    return read_rows(source, layer, start, visit);
  }
  [[nodiscard]] Output write(
      LayerFormat format, const Heading& heading, unsigned wkb_type,
      const std::function<void(const RowVisitor&)>& for_each) const override {
    return write_rows(format, heading, wkb_type, for_each);
  }
  [[nodiscard]] bool is_geographic(const std::string& name) const override {
    const System system = system_named(name);
    return system && system->IsGeographic() != 0;
  }
  [[nodiscard]] bool are_same(const std::string& first, const std::string& second) const override {
    const System a = system_named(first);
    const System b = system_named(second);
    return a && b && same_in_the_plane(*a, *b);
  }
};

}  // namespace

Scope::Scope()
    : folder_("/vsimem/nearfar-" + std::to_string(reinterpret_cast<std::uintptr_t>(this))) {
  static std::once_flag registered;
  std::call_once(registered, [] {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    GDALAllRegister();
  });
  VSIMkdir(folder_.c_str(), 0700);
  CPLPushErrorHandlerEx(keep, this);
}

Scope::~Scope() {
  VSIRmdirRecursive(folder_.c_str());
  CPLPopErrorHandler();
}

void Scope::require(bool ok, const std::string& what) const {
  if (ok && error_.empty()) return;
  throw std::runtime_error(what + (error_.empty() ? "" : " (GDAL: " + error_ + ")"));
}

void Scope::keep(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  constexpr std::size_t most_warnings = 5;
  auto& scope = *static_cast<Scope*>(CPLGetErrorHandlerUserData());
  std::string text = std::string(message).substr(0, 400);
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  if (level >= CE_Failure && scope.error_.empty()) scope.error_ = text;
  if (level == CE_Warning && scope.warnings_.size() < most_warnings) {
    text.insert(0, "GDAL: ");
    if (std::ranges::count(scope.warnings_, text) == 0) scope.warnings_.push_back(text);
  }
}

const char* driver_of(LayerFormat format) {
  constexpr std::array drivers{"GeoJSON", "ESRI Shapefile", "GPKG", "FlatGeobuf"};
  return drivers[static_cast<std::size_t>(format)];
}

const char* ending_of(LayerFormat format) {
  constexpr std::array endings{".geojson", ".shp", ".gpkg", ".fgb"};
  return endings[static_cast<std::size_t>(format)];
}

}  // namespace nearfar::io::gdal

const nearfar::io::gdal::Module* nearfar_gdal_module() {
  static const nearfar::io::gdal::Gdal module;
  return &module;
}
