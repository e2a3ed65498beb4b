// One libFuzzer program for all targets. NEARFAR_FUZZ_TARGET names the one to run.
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>

#include "targets.hpp"

namespace {

using Target = std::function<void(std::span<const std::uint8_t>)>;

Target chosen_target() {
  using namespace nearfar;
  std::map<std::string, Target> targets;
  for (const auto& [name, kind] :
       {std::pair("points", SiteKind::points), std::pair("segments", SiteKind::segments),
        std::pair("lines", SiteKind::lines)}) {
    targets[std::string("nearest-") + name] =
        std::bind_front(fuzz::try_builder, kind, Mode::nearest);
    targets[std::string("farthest-") + name] =
        std::bind_front(fuzz::try_builder, kind, Mode::farthest);
  }
  for (const auto& [name, mode] :
       {std::pair("nearest", Mode::nearest), std::pair("farthest", Mode::farthest)}) {
    targets[name + std::string("-powers")] =
        std::bind_front(fuzz::try_weighted, SiteKind::points, mode);
    targets[name + std::string("-weighted")] =
        std::bind_front(fuzz::try_weighted, SiteKind::lines, mode);
  }
  for (const auto& [name, opening] :
       {std::pair("rows", ""), std::pair("table", "x"), std::pair("wkt", "POINT EMPTY\n"),
        std::pair("json", "{\""), std::pair("lists", "["), std::pair("wkb", "0"),
        std::pair("counted", "2"), std::pair("svg", "<svg"), std::pair("dxf", "0\nSECTION\n2\n")}) {
    targets[name] = std::bind_front(fuzz::try_reader, opening);
  }
  for (const testing::Property& property : testing::properties())
    targets[property.name] = std::bind_front(fuzz::try_property, property);
  const char* name = std::getenv("NEARFAR_FUZZ_TARGET");
  if (name != nullptr && targets.contains(name)) return targets[name];
  std::fputs("Set NEARFAR_FUZZ_TARGET to one of:\n", stderr);
  for (const auto& target : targets) std::fprintf(stderr, "  %s\n", target.first.c_str());
  std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const Target target = chosen_target();
  target({bytes, size});
  return 0;
}
