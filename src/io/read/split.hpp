// The first rows of a table, while its delimiter and its header are still in doubt.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "io/read/header.hpp"

namespace nearfar::io {

inline constexpr std::array delimiters{',', ';', '\t', '|', ' '};
inline constexpr int longest_title = 100;

/// One row, split at one delimiter.
struct Split {
  const char* at;
  char delimiter;
  Names cells;
  std::string_view below;
};

/// Splits the first row that is neither blank nor a comment. Nothing, at the end or a broken quote.
std::optional<Split> first_split(std::string_view text, char delimiter);
/// The first rows, each split at every delimiter, down to the first of plain data.
std::vector<Split> opening_rows(std::string_view text);

/// With a decimal point or comma.
bool is_numeric(std::string cell);
/// A number in any style, or a geometry.
bool holds_coordinate(const std::string& cell);

/// Without `is_header` the columns get names by their numbers, and the row is data.
Layout layout_of(const Split& row, Columns columns, bool is_header);

}  // namespace nearfar::io
