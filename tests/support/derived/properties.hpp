// Each derived result, computed for a scene and held against its validator.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "support/derived/scene.hpp"

namespace nearfar::testing {

struct Property {
  std::string name;
  std::vector<Cast> casts;
  void (*check)(const Scene&);  ///< throws as `require` does

  /// What is wrong and with which scene, or an empty string.
  [[nodiscard]] std::string fault_for(std::span<const std::uint8_t> bytes) const;
};

std::vector<Property> properties();

}  // namespace nearfar::testing
