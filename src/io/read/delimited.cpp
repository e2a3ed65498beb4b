#include "io/read/delimited.hpp"

namespace nearfar::io {
namespace {

/// With one quote for each two, and a line feed for any line ending.
void unescape(std::string_view quoted, std::string& cell) {
  cell.clear();
  for (std::size_t i = 0; i < quoted.size(); ++i) {
    cell += quoted[i] == '\r' ? '\n' : quoted[i];
    if (quoted[i] == '"' || quoted.substr(i).starts_with("\r\n")) ++i;
  }
}

}  // namespace

bool take_cells(std::string_view& text, char delimiter, std::vector<std::string>& cells) {
  std::size_t count = 0;
  const auto keep = [&](std::string_view written, bool is_escaped) {
    if (count == cells.size()) cells.emplace_back();  // otherwise its memory is used again
    std::string& cell = cells[count++];
    is_escaped ? unescape(written, cell) : void(cell = written);
  };
  if (!for_each_cell(text, delimiter, keep)) return false;
  cells.resize(count);
  take_line(text);
  return true;
}

}  // namespace nearfar::io
