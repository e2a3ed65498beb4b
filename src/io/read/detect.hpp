// Names the format of a file before any of it is read as sites.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/read/header.hpp"
#include "io/read/input.hpp"
#include "nearfar/io/layer.hpp"

namespace nearfar::io {

/// The binary format, if any, that the first `signature_size` bytes announce.
std::optional<LayerFormat> detect_layers(std::string_view bytes);
inline constexpr std::size_t signature_size = 16;

enum class TextFormat : std::uint8_t {
  json,
  lists,
  wkt,
  wkb,
  table,
  triangle,
  qhull,
  svg,
  dxf,
  rows
};

struct Detected {
  TextFormat format = TextFormat::rows;
  std::string_view body = {};  ///< for JSON and lists, the text below any comments
  Layout layout = {};          ///< for a table
  std::string note = {};       ///< where the text could well be something else
};

/// Throws Fault for a format that we know and do not read.
Detected detect(const Input& input);

}  // namespace nearfar::io
