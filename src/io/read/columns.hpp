// Finds the coordinates among the names of a table's columns or of a JSON object's members.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

using Names = std::vector<std::string>;
using Columns = std::vector<std::size_t>;

/// In lower case, without a unit in brackets, and with one word for each meaning.
std::string canonical(std::string_view name);
/// From 0, for a word that is a number from 1.
std::optional<std::size_t> column_number(std::string_view word);

/// Those that the options choose, or else those with customary names; none if any is missing.
/// Throws Fault, at `at`, where there are two ways to choose. With `lenient`, the first of two
/// columns with one name is taken.
Columns coordinate_columns(const Names& names, const ReadOptions& options, const char* at,
                           bool lenient = false);

/// Whether these three are x, y and an angle by their names alone.
bool names_a_line(const Names& names, const Columns& columns, const ReadOptions& options);

}  // namespace nearfar::io
