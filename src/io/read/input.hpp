#pragma once

#include <cstddef>
#include <filesystem>
#include <string_view>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

/// What a reader is given.
struct Input {
  std::string_view text;  ///< all of it, in UTF-8, with `json_padding` readable bytes after it
  const ReadOptions& options;
  std::filesystem::path path = {};  ///< empty for a stream
};

inline constexpr std::size_t json_padding = 64;
/// How deep JSON, WKT and WKB may nest.
inline constexpr int max_depth = 64;

}  // namespace nearfar::io
