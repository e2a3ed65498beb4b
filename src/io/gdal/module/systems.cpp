#include <array>

#include "io/gdal/module/module.hpp"

namespace nearfar::io::gdal {

System system_named(const std::string& name) {
  // PROJ would take any other text for a rough name, and give whichever system is nearest to it.
  if (name.find_first_of(":[=") == std::string::npos) return nullptr;
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  constexpr std::array<const char*, 3> limits{"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO"};
  System system(new OGRSpatialReference());
  if (system->SetFromUserInput(name.c_str(), limits.data()) != OGRERR_NONE) return nullptr;
  system->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

std::string name_of_system(const OGRSpatialReference* system) {
  // A GeoPackage has placeholders for no system.
  if (system == nullptr || system->GetName() == nullptr ||
      STARTS_WITH_CI(system->GetName(), "Undefined ")) {
    return {};
  }
  const char* authority = system->GetAuthorityName(nullptr);
  const char* code = system->GetAuthorityCode(nullptr);
  if (authority != nullptr && code != nullptr) {
    std::string name = std::string(authority) + ':' + code;
    if (system_named(name)) return name;
  }
  constexpr std::array<const char*, 3> options{"FORMAT=WKT2_2019", "MULTILINE=NO"};
  char* text = nullptr;
  system->exportToWkt(&text, options.data());
  const std::unique_ptr<char, decltype(&VSIFree)> wkt(text, VSIFree);
  return wkt ? wkt.get() : "";
}

bool same_in_the_plane(const OGRSpatialReference& first, const OGRSpatialReference& second) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  // ESRI's dialect has no order of axes, and is what a Shapefile's system has been through.
  const auto flat = [](const OGRSpatialReference& system) {
    System copy(system.Clone());
    copy->StripVertical();
    copy->DemoteTo2D(nullptr);
    constexpr std::array<const char*, 2> options{"FORMAT=WKT1_ESRI"};
    char* text = nullptr;
    const bool exported = copy->exportToWkt(&text, options.data()) == OGRERR_NONE;
    const std::unique_ptr<char, decltype(&VSIFree)> wkt(text, VSIFree);
    System plain = exported ? system_named(wkt.get()) : nullptr;
    return plain ? std::move(plain) : std::move(copy);
  };
  constexpr std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                               "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS"};
  return flat(first)->IsSame(flat(second).get(), options.data()) != 0;
}

}  // namespace nearfar::io::gdal
