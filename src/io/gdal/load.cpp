#include "io/gdal/load.hpp"

#include <dlfcn.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <array>
#include <cstdint>
#include <filesystem>

namespace nearfar::io::gdal {
namespace {

struct Attempt {
  const Module* module = nullptr;
  std::string problem;
};

std::filesystem::path own_program(std::error_code& unknown) {
#ifdef __APPLE__
  std::array<char, 4096> path{};
  std::uint32_t size = path.size();
  _NSGetExecutablePath(path.data(), &size);
  return std::filesystem::canonical(path.data(), unknown);
#else
  return std::filesystem::read_symlink("/proc/self/exe", unknown);
#endif
}

/// The tool has the module beside it in the build tree, and at a fixed way from it once installed.
/// Other programs find the bare name by the run path that the CMake target gives them.
std::filesystem::path module_path() {
  std::error_code unknown;
  const auto folder = own_program(unknown).parent_path();
  if (unknown) return NEARFAR_MODULE_NAME;
  for (const char* way : {".", NEARFAR_MODULE_WAY}) {
    auto path = folder / way / NEARFAR_MODULE_NAME;
    if (std::filesystem::exists(path, unknown)) return path;
  }
  return NEARFAR_MODULE_NAME;
}

const Attempt& attempt() {
  static const Attempt result = []() -> Attempt {
    void* library = dlopen(module_path().c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* entry = library == nullptr ? nullptr : dlsym(library, "nearfar_gdal_module");
    if (entry != nullptr) return {reinterpret_cast<decltype(&nearfar_gdal_module)>(entry)(), {}};
    const char* problem = dlerror();
    return {nullptr, problem == nullptr ? "it cannot be loaded" : problem};
  }();
  return result;
}

}  // namespace

const Module* find_module() { return attempt().module; }

const Module& module_for(LayerFormat format) {
  if (const Module* module = find_module()) return *module;
  throw Error(name_of(format) + " needs nearfar's module for GDAL (" + attempt().problem +
              "); install GDAL (on Debian: apt-get install libgdal-dev) and build nearfar again, "
              "or use GeoJSON");
}

std::string name_of(LayerFormat format) {
  constexpr std::array names{"GeoJSON", "a Shapefile", "a GeoPackage", "a FlatGeobuf file"};
  return names[static_cast<std::size_t>(format)];
}

}  // namespace nearfar::io::gdal
