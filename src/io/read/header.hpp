// Finds a table's header, below any title, and its coordinate columns.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

struct Layout {
  char delimiter = ',';
  std::vector<std::string> names;        ///< one for each column, all different
  std::vector<std::size_t> coordinates;  ///< a single one holds WKT
  bool geographic = false;
  std::string_view body;  ///< the text below the header
};

/// Nothing, where no header names the coordinates and no columns were chosen. Throws Fault.
std::optional<Layout> find_layout(std::string_view text, const ReadOptions& options);

}  // namespace nearfar::io
