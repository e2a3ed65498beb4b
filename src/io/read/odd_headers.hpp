// Tables whose header is not a plain row with the coordinates' names. Each function gives nothing
// where the text is no such table.
#pragma once

#include "io/read/split.hpp"

namespace nearfar::io {

/// The numbers that pandas writes above a frame with no names, and after its index: `,0,1`.
std::optional<Layout> pandas_layout(const std::vector<Split>& rows, const ReadOptions& options);
/// A comment that names the coordinates and has as many cells as every row, as NumPy writes.
std::optional<Layout> commented_layout(std::string_view text, const ReadOptions& options);
/// Names above rows in which just one column holds geometry, whatever it is called.
std::optional<Layout> geometry_layout(const std::vector<Split>& rows);
/// No header, but cells such as "1,200.5", which the reader of rows would take for two numbers.
std::optional<Layout> grouped_layout(std::string_view text, const ReadOptions& options);

}  // namespace nearfar::io
