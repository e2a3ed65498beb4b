// Turns any bytes into a small, awkward job. The fuzzer and the property tests share it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

struct Scene {
  Sites sites;  ///< never empty
  std::vector<Point> queries;
  std::optional<Box> box;
  std::vector<Polygon> clip;
  FillRule fill_rule = FillRule::even_odd;
  /// Free bits, for a property to choose its options by.
  std::uint8_t choices = 0;
};

/// What the records of a scene are.
enum class Cast : std::uint8_t { points, segments, lines, polygons, mixed };

/// The first byte picks the cast among those given. scene.cpp has the rest of the format.
Scene decode_scene(std::span<const std::uint8_t> bytes, std::span<const Cast> casts);

/// As many bytes as a scene can use.
std::vector<std::uint8_t> scene_bytes(std::size_t seed);

/// With all digits.
std::string describe(const Scene& scene);

}  // namespace nearfar::testing
