// Splits delimited text into cells, with the quoting of RFC 4180.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearfar::io {

/// Takes one record off the front of `text`. A quoted cell may hold delimiters and line ends.
/// A space as `delimiter` stands for any run of spaces and tabs. Returns false for a broken quote.
bool take_cells(std::string_view& text, char delimiter, std::vector<std::string>& cells);

}  // namespace nearfar::io
