#include "io/read/header.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "io/read/delimited.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

using Names = std::vector<std::string>;
using Columns = std::vector<std::size_t>;

constexpr std::array delimiters{',', ';', '\t', '|', ' '};
constexpr int longest_title = 100;

/// One row, split at one delimiter.
struct Split {
  const char* at;
  char delimiter;
  Names cells;
  std::string_view below;
};

/// In lower case, without a unit in brackets, and with one word for each meaning.
std::string canonical(std::string_view name) {
  const std::string word = lower_case(trimmed(name.substr(0, name.find_first_of("(["))));
  if (word == "longitude" || word == "lng" || word == "long") return "lon";
  return word == "latitude" ? "lat" : word;
}

bool is_numeric(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return as_number(cell).has_value();
}

std::string listed(const Names& cells, const Columns& columns) {
  std::string list;
  for (const std::size_t column : columns) list += (list.empty() ? "" : ",") + cells[column];
  return cited(list);
}

/// The columns with these names, or none if any is missing.
template <class Key>
Columns columns_named(const Split& row, const Names& names, const Key& key) {
  Columns found;
  for (const std::string& name : names) {
    const auto column = std::ranges::find(row.cells, key(name), key);
    if (column == row.cells.end()) return {};
    found.push_back(static_cast<std::size_t>(column - row.cells.begin()));
  }
  for (const std::string& name : names) {
    if (row.delimiter != ' ' && std::ranges::count(row.cells, key(name), key) > 1) {
      throw Fault(row.at, "two columns could be " + cited(name) +
                              "; rename one, or choose by number with --columns");
    }
  }
  return found;
}

Columns customary_columns(const Split& row, const ReadOptions& options) {
  const std::array<Names, 6> customs{{{"x", "y"},
                                      {"lon", "lat"},
                                      {"easting", "northing"},
                                      {"x1", "y1", "x2", "y2"},
                                      {"wkt"},
                                      {"geometry"}}};
  Columns found;
  for (const Names& names : customs) {
    const Columns columns = columns_named(row, names, canonical);
    if (columns.empty()) continue;
    if (!found.empty()) {
      throw Fault(row.at, "the coordinates could be " + listed(row.cells, found) + " or " +
                              listed(row.cells, columns) + "; choose with --columns");
    }
    found = columns;
  }
  if (found.size() == 2 && options.sites.value_or(SiteKind::lines) == SiteKind::lines) {
    for (const std::size_t angle : columns_named(row, {"angle"}, canonical)) found.push_back(angle);
  }
  return found;
}

std::optional<std::size_t> column_number(std::string_view word) {
  if (word.empty() || word.size() > 6 || !std::ranges::all_of(word, is_digit)) return std::nullopt;
  return std::stoul(std::string(word)) - 1;
}

Columns chosen_columns(const Split& row, const Names& choice) {
  Columns found;
  for (const std::string& word : choice) {
    const auto key = [](std::string_view name) { return lower_case(trimmed(name)); };
    const auto number = column_number(trimmed(word));
    const Columns column = number ? Columns{*number} : columns_named(row, {word}, key);
    if (column.empty() || column[0] >= row.cells.size()) return {};
    found.push_back(column[0]);
  }
  return found;
}

bool holds_coordinate(const std::string& cell) { return is_numeric(cell) || looks_like_wkt(cell); }

/// Two numbers or more and little else, which no title would be.
bool is_plain_data(const Split& row) {
  const auto numbers = std::ranges::count_if(row.cells, is_numeric);
  return numbers >= 2 && numbers + std::ranges::count(row.cells, "") == std::ssize(row.cells);
}

Layout layout_of(const Split& row, Columns columns, bool is_header, std::string_view text) {
  Layout layout{row.delimiter, {}, std::move(columns), false, row.below};
  if (!is_header) layout.body = {row.at, text.end()};
  Names names = is_header ? row.cells : Names(row.cells.size());
  while (is_header && names.back().empty()) names.pop_back();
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

/// The first rows, each split at every delimiter, down to the first of plain data.
std::vector<Split> opening_rows(std::string_view text) {
  std::vector<Split> splits;
  for (int count = 0; count < longest_title; ++count) {
    const char* end = text.end();
    const auto row = take_row(text);
    if (!row) break;
    bool is_data = false;
    for (const char delimiter : delimiters) {
      Split split{row->data(), delimiter, {}, {row->data(), end}};
      if (!take_cells(split.below, delimiter, split.cells)) continue;
      is_data |= is_plain_data(split);
      splits.push_back(std::move(split));
    }
    if (is_data) break;
  }
  return splits;
}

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
  std::string_view below = row.below;
  const auto next = take_row(below);
  Names cells;
  below = next ? std::string_view(next->data(), row.below.end()) : below;
  const bool fits = next && take_cells(below, row.delimiter, cells) &&
                    cells.size() >= row.cells.size() && holds_coordinate(cells[columns[0]]);
  return 1 + (fits ? 2 : 0) + (row.delimiter != ' ' && row.cells.size() > 1 ? 1 : 0);
}

}  // namespace

std::optional<Layout> find_layout(std::string_view text, const ReadOptions& options) {
  const Names& choice = options.columns;
  const std::vector<Split> rows = opening_rows(text);
  std::optional<Layout> best;
  std::size_t best_merit = 0;
  const bool by_number =
      !choice.empty() && std::ranges::all_of(choice, [](const std::string& word) {
        return column_number(trimmed(word)).has_value();
      });
  for (const Split& row : rows) {
    const Columns columns =
        choice.empty() ? customary_columns(row, options) : chosen_columns(row, choice);
    const std::size_t merit = header_merit(row, columns);
    if (merit > best_merit) {
      best = layout_of(row, columns, true, text);
      best_merit = merit;
    }
    const auto is_value = [&](std::size_t column) { return holds_coordinate(row.cells[column]); };
    if (columns.empty() || !by_number || !std::ranges::all_of(columns, is_value)) continue;
    if (best_merit > 2) break;
    // No header, so the data starts at the top, and any row above this one is at fault.
    Split top = row;
    top.at = rows.front().at;
    return layout_of(top, columns, false, text);
  }
  if (best || choice.empty() || rows.empty()) return best;
  std::string list;
  for (const std::string& word : choice) list += (list.empty() ? "" : ",") + word;
  throw Fault(rows.front().at, "the columns " + cited(list) +
                                   " are not in this table, which opens " + cited(*take_row(text)));
}

}  // namespace nearfar::io
