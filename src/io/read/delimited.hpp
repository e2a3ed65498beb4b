// Splits delimited text into cells, with the quoting of RFC 4180.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/read/text.hpp"

namespace nearfar::io {

/// Takes one record off the front of `text`. A quoted cell may hold delimiters and line ends.
/// A space as `delimiter` stands for any run of spaces and tabs. Returns false for a broken quote.
bool take_cells(std::string_view& text, char delimiter, std::vector<std::string>& cells);

/// The same up to the row's ending, with a call `visit(cell, is_escaped)` for each. A quoted cell
/// comes as it was written between its quotes, and is escaped if that has a quote or a return in
/// it.
template <class Visit>
bool for_each_cell(std::string_view& text, char delimiter, const Visit& visit) {
  const auto is_padding = [&](char c) { return c == ' ' || (c == '\t' && delimiter != '\t'); };
  const auto skip_padding = [&] {
    while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  };
  for (const char* line_end = first_line(text).end();;) {
    skip_padding();
    if (text.starts_with('"')) {
      std::size_t close = text.find('"', 1);
      const std::size_t first_quote = close;
      while (close != std::string_view::npos && text.substr(close).starts_with("\"\""))
        close = text.find('"', close + 2);
      if (close == std::string_view::npos) return false;
      const std::string_view cell = text.substr(1, close - 1);
      visit(cell, close != first_quote || cell.find('\r') != std::string_view::npos);
      text.remove_prefix(close + 1);
      if (text.begin() > line_end) line_end = first_line(text).end();
    } else {
      std::string_view cell(text.begin(), line_end);
      cell = cell.substr(0, delimiter == ' ' ? cell.find_first_of(" \t") : cell.find(delimiter));
      visit(trimmed(cell), false);
      text.remove_prefix(cell.size());
    }
    skip_padding();
    if (text.empty() || is_line_end(text.front())) return true;
    if (delimiter == ' ') continue;
    if (text.front() != delimiter) return false;
    text.remove_prefix(1);
  }
}

}  // namespace nearfar::io
