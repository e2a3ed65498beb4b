#include "io/read/delimited.hpp"

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// Takes what follows an opening quote, up to and with the closing one.
bool take_quoted(std::string_view& text, std::string& cell) {
  for (;;) {
    const std::size_t stop = text.find_first_of("\"\r");
    if (stop == std::string_view::npos) return false;
    cell += text.substr(0, stop);
    const bool quote = text[stop] == '"';
    text.remove_prefix(stop + 1);
    if (quote && !text.starts_with('"')) return true;
    if (quote || text.starts_with('\n')) text.remove_prefix(1);
    cell += quote ? '"' : '\n';
  }
}

}  // namespace

bool take_cells(std::string_view& text, char delimiter, std::vector<std::string>& cells) {
  const auto is_padding = [&](char c) { return c == ' ' || (c == '\t' && delimiter != '\t'); };
  const auto ends_cell = [&](char c) {
    return c == delimiter || is_line_end(c) || (delimiter == ' ' && c == '\t');
  };
  const auto skip_padding = [&] {
    while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  };
  std::size_t count = 0;
  for (bool more = true; more; ++count) {
    if (count == cells.size()) cells.emplace_back();  // otherwise its memory is used again
    std::string& cell = cells[count];
    cell.clear();
    skip_padding();
    if (text.starts_with('"')) {
      text.remove_prefix(1);
      if (!take_quoted(text, cell)) return false;
    } else {
      std::size_t size = 0;
      while (size < text.size() && !ends_cell(text[size])) ++size;
      cell = trimmed(text.substr(0, size));
      text.remove_prefix(size);
    }
    skip_padding();
    more = !text.empty() && !is_line_end(text.front());
    if (more && delimiter != ' ') {
      if (text.front() != delimiter) return false;
      text.remove_prefix(1);
    }
  }
  cells.resize(count);
  take_line(text);
  return true;
}

}  // namespace nearfar::io
