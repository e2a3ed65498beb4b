#include "io/read/split.hpp"

#include <algorithm>
#include <set>

#include "io/read/delimited.hpp"
#include "io/read/number_style.hpp"
#include "io/read/shape.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// Two numbers or more and little else, which no title would be.
bool is_plain_data(const Split& row) {
  const auto numbers = std::ranges::count_if(row.cells, is_numeric);
  return numbers >= 2 && numbers + std::ranges::count(row.cells, "") == std::ssize(row.cells);
}

/// As psql and Markdown draw below a header.
bool is_ruler(std::string_view row) {
  return row.find("--") != std::string_view::npos &&
         row.find_first_not_of("-+|: ") == std::string_view::npos;
}

}  // namespace

std::optional<Split> first_split(std::string_view text, char delimiter) {
  const char* end = text.end();
  const auto row = take_row(text);
  if (!row) return std::nullopt;
  Split split{row->data(), delimiter, {}, {row->data(), end}};
  if (!take_cells(split.below, delimiter, split.cells)) return std::nullopt;
  if (std::string_view rest = split.below; is_ruler(take_line(rest))) split.below = rest;
  return split;
}

std::vector<Split> opening_rows(std::string_view text) {
  std::vector<Split> splits;
  bool is_data = false;
  for (int count = 0; count < longest_title && !is_data && !text.empty(); ++count) {
    for (const char delimiter : delimiters) {
      std::optional<Split> split = first_split(text, delimiter);
      if (!split) continue;
      is_data |= is_plain_data(*split);
      splits.push_back(std::move(*split));
    }
    take_row(text);
  }
  return splits;
}

bool is_numeric(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return as_number(cell).has_value();
}

bool holds_coordinate(const std::string& cell) {
  return is_numeric(cell) || is_grouped_number(cell) || holds_geometry(cell);
}

Layout layout_of(const Split& row, Columns columns, bool is_header) {
  Layout layout{row.delimiter, {}, std::move(columns), false, is_header, row.below};
  if (!is_header) layout.body = {row.at, row.below.end()};
  Names names = is_header ? row.cells : Names(row.cells.size());
  const std::size_t needed = std::ranges::max(layout.coordinates) + 1;
  while (is_header && names.size() > needed && names.back().empty()) names.pop_back();
  std::set<std::string> taken;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::string name = names[i].empty() ? "column" + std::to_string(i + 1) : names[i];
    if (taken.contains(name)) name += "_" + std::to_string(i + 1);
    while (!taken.insert(name).second) name += '_';
    layout.names.push_back(name);
  }
  layout.geographic = canonical(layout.names[layout.coordinates[0]]) == "lon";
  return layout;
}

}  // namespace nearfar::io
