#include "io/read/header.hpp"

#include <algorithm>

#include "io/read/odd_headers.hpp"
#include "io/read/split.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// How sure it is that the row is a header with these coordinate columns; 0 is not at all.
std::size_t header_merit(const Split& row, const Columns& columns) {
  const auto is_name = [&](std::size_t column) {
    return std::ranges::any_of(row.cells[column], [](char c) { return !is_digit(c); }) &&
           !holds_coordinate(row.cells[column]);
  };
  if (columns.empty() || !std::ranges::all_of(columns, is_name)) return 0;
  if (row.delimiter == ' ' && std::ranges::any_of(row.cells, is_numeric)) return 0;
  if (row.cells[0].starts_with("{\"")) return 0;  // JSON below some other text

  // A title may have the right words in it too, but no row of the same width follows it.
  const std::optional<Split> next = first_split(row.below, row.delimiter);
  const bool fits =
      next && next->cells.size() >= row.cells.size() && holds_coordinate(next->cells[columns[0]]);
  return 1 + (fits ? 2 : 0) + (row.delimiter != ' ' && row.cells.size() > 1 ? 1 : 0);
}

/// By a row of names, or with no header by the columns' numbers.
std::optional<Layout> plain_layout(const std::vector<Split>& rows, const ReadOptions& options) {
  std::optional<Layout> best;
  std::size_t best_merit = 0;
  const auto is_number = [](const std::string& word) { return column_number(word).has_value(); };
  const bool by_number =
      !options.columns.empty() && std::ranges::all_of(options.columns, is_number);
  for (const Split& row : rows) {
    const Columns columns = coordinate_columns(row.cells, options, row.at, row.delimiter == ' ');
    const std::size_t merit = header_merit(row, columns);
    if (merit > best_merit) {
      best = layout_of(row, columns, true);
      best_merit = merit;
    }
    const auto is_value = [&](std::size_t column) { return holds_coordinate(row.cells[column]); };
    if (columns.empty() || !by_number || !std::ranges::all_of(columns, is_value)) continue;
    if (best_merit > 2) break;
    // No header, so the data starts at the top, and any row above this one is at fault.
    Split top = row;
    top.at = rows.front().at;
    return layout_of(top, columns, false);
  }
  return best;
}

}  // namespace

std::optional<Layout> find_layout(std::string_view text, const ReadOptions& options) {
  const std::vector<Split> rows = opening_rows(text);
  std::optional<Layout> plain = plain_layout(rows, options);
  if (plain && plain->has_header) return plain;
  if (auto layout = pandas_layout(rows, options)) return layout;
  if (auto layout = commented_layout(text, options)) return layout;
  if (options.columns.empty()) {
    if (auto layout = geometry_layout(rows)) return layout;
    return grouped_layout(text, options);
  }
  if (plain || rows.empty()) return plain;
  std::string list;
  for (const std::string& word : options.columns) list += (list.empty() ? "" : ",") + word;
  throw Fault(rows.front().at, "the columns " + cited(list) +
                                   " are not in this table, which opens " + cited(*take_row(text)));
}

}  // namespace nearfar::io
