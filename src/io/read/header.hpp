// Finds a table's header, below any title, and its coordinate columns.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/read/columns.hpp"

namespace nearfar::io {

struct Layout {
  char delimiter = ',';
  Names names;          ///< one for each column, all different
  Columns coordinates;  ///< a single one holds geometry
  bool geographic = false;
  bool has_header = false;
  std::string_view body;  ///< the text below the header
  std::string note = {};  ///< where it took a guess to find the header
};

/// Nothing, where no header names the coordinates and no columns were chosen. Throws Fault.
std::optional<Layout> find_layout(std::string_view text, const ReadOptions& options);

}  // namespace nearfar::io
