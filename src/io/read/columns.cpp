#include "io/read/columns.hpp"

#include <algorithm>
#include <array>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

struct Heading {
  const Names& cells;
  const char* at;
  bool lenient;
};

std::string listed(const Names& cells, const Columns& columns) {
  std::string list;
  for (const std::size_t column : columns) list += (list.empty() ? "" : ",") + cells[column];
  return cited(list);
}

/// The columns with these names, or none if any is missing.
template <class Key>
Columns columns_named(const Heading& row, const Names& names, const Key& key) {
  Columns found;
  for (const std::string& name : names) {
    const auto column = std::ranges::find(row.cells, key(name), key);
    if (column == row.cells.end()) return {};
    found.push_back(static_cast<std::size_t>(column - row.cells.begin()));
  }
  for (const std::string& name : names) {
    if (!row.lenient && std::ranges::count(row.cells, key(name), key) > 1) {
      throw Fault(row.at, "two columns could be " + cited(name) +
                              "; rename one, or choose by number with --columns");
    }
  }
  return found;
}

Columns customary_columns(const Heading& row, const ReadOptions& options) {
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

Columns chosen_columns(const Heading& row, const Names& choice) {
  Columns found;
  for (const std::string& word : choice) {
    const auto key = [](std::string_view name) { return lower_case(trimmed(name)); };
    const auto number = column_number(word);
    const Columns column = number ? Columns{*number} : columns_named(row, {word}, key);
    if (column.empty() || column[0] >= row.cells.size()) return {};
    found.push_back(column[0]);
  }
  return found;
}

}  // namespace

std::string canonical(std::string_view name) {
  const std::string word = lower_case(trimmed(name.substr(0, name.find_first_of("(["))));
  if (word == "longitude" || word == "lng" || word == "long") return "lon";
  return word == "latitude" ? "lat" : word;
}

std::optional<std::size_t> column_number(std::string_view word) {
  word = trimmed(word);
  if (word.empty() || word.size() > 6 || !std::ranges::all_of(word, is_digit)) return std::nullopt;
  return std::stoul(std::string(word)) - 1;
}

Columns coordinate_columns(const Names& names, const ReadOptions& options, const char* at,
                           bool lenient) {
  const Heading row{names, at, lenient};
  return options.columns.empty() ? customary_columns(row, options)
                                 : chosen_columns(row, options.columns);
}

bool names_a_line(const Names& names, const Columns& columns, const ReadOptions& options) {
  return columns.size() == 3 && !options.sites &&
         lower_case(names[columns[2]]).starts_with("angle");
}

}  // namespace nearfar::io
