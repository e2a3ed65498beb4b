#pragma once

#include <numbers>

#include "support/sphere.hpp"
#include "unit/helpers.hpp"

namespace nearfar::testing {

inline constexpr double pi = std::numbers::pi;

inline SphereDiagram on_unit_sphere(Points places, Mode mode = Mode::nearest) {
  return SphereDiagram(Sites(std::move(places)), mode, {.radius = 1});
}

/// Calls `test(places)` on every family, at each size, with a new seed each time.
template <class Test>
void for_each_family(std::initializer_list<std::size_t> sizes, const Test& test) {
  std::size_t seed = 0;
  for (const std::string& family : place_families()) {
    for (const std::size_t size : sizes) {
      SCOPED_TRACE(family + ", " + std::to_string(size) + " sites, seed " + std::to_string(++seed));
      test(make_places(family, size, seed));
    }
  }
}

}  // namespace nearfar::testing
