#include "io/read/row_doubts.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/read/columns.hpp"
#include "io/read/delimited.hpp"
#include "io/read/number_style.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// The word before each number, or an empty one, as far as any comment.
Names labels_in(std::string_view row) {
  Names labels;
  std::string word;
  while (!row.empty() && (labels.size() < 2 || (row[0] != '#' && row[0] != '%'))) {
    if (take_number(row)) {
      labels.push_back(std::exchange(word, {}));
      continue;
    }
    const auto in_label = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    const std::string_view name(row.begin(), std::ranges::find_if_not(row, in_label));
    if (!name.empty()) word = canonical(name);
    row.remove_prefix(std::max<std::size_t>(name.size(), 1));
  }
  return labels;
}

/// The cells at the first delimiter that makes each a number, or none.
Names cells_of(std::string_view row) {
  Names cells;
  for (const char delimiter : std::string_view(";\t, ")) {
    std::string_view rest = row;
    if (take_cells(rest, delimiter, cells) && cells.size() > 1 &&
        std::ranges::all_of(cells, is_grouped_number)) {
      return cells;
    }
  }
  return {};
}

}  // namespace

void note_numbered_header(std::string_view text, Collector& collector) {
  const auto first = take_row(text);
  if (!first || first->size() > 40 || !take_row(text)) return;
  std::string row(trimmed(*first));
  std::erase(row, '"');
  std::ranges::replace_if(row, [](char c) { return c == ';' || c == '\t'; }, ',');
  if (row != "0,1" && row != "0,1,2" && row != "0,1,2,3") return;
  collector.note_once(first->data(), "numbered header",
                      cited(*first) +
                          " is read as a site; if it is a header, as pandas writes, "
                          "name the columns or remove it");
}

void check_labels(std::string_view row, Collector& collector) {
  constexpr std::array<std::string_view, 6> shapes{"coordinates", "point",      "linestring",
                                                   "polygon",     "multipoint", "multilinestring"};
  const Names labels = labels_in(row);
  const auto place = [&](const char* name) { return std::ranges::find(labels, name); };
  const auto shape = std::ranges::find_first_of(labels, shapes);
  const auto is_shape = [&](const std::string& label) {
    return std::ranges::count(shapes, label) != 0;
  };
  if (labels.size() > 2 && std::ranges::count_if(labels, is_shape) == 1) {
    const bool has_other_keys = *shape == "coordinates" &&
                                row.find('{') != std::string_view::npos &&
                                std::ranges::count(labels, "") + 1 != std::ssize(labels);
    if (has_other_keys) {
      throw Fault(row.data(), cited(row) +
                                  " has a geometry among other numbers, so it is no row; "
                                  "write the file as GeoJSON, with nothing above it");
    }
    if (shape != labels.begin() && labels.size() == 4) {
      collector.note_once(
          row.data(), "labels",
          "the numbers before the geometry in " + cited(row) +
              " are read as coordinates too; add a header, or choose with --columns");
    }
  }
  for (const auto& [first, second] :
       {std::pair("x", "y"), std::pair("lon", "lat"), std::pair("easting", "northing")}) {
    if (place(first) == labels.end() || place(second) == labels.end()) continue;
    const bool is_segment = labels.size() == 4 && labels[2] == first && labels[3] == second;
    const bool is_point = labels.size() < 4 || collector.wants_lines();
    if (place(first) + 1 == place(second) && (is_point || is_segment)) continue;
    collector.note_once(row.data(), "labels",
                        "the numbers in " + cited(row) +
                            " are read in their order, x first, whatever their labels; to read by "
                            "names, write a table with a header, or JSON");
  }
}

void note_groups(std::string_view row, Collector& collector) {
  const Names cells = cells_of(row);
  const auto has_groups = [](std::string cell) {
    std::ranges::replace(cell, ',', '.');
    return !as_number(cell) && std::ranges::count(cell, '.') < 2;
  };
  if (cells.size() != 2 || collector.options().sites || std::ranges::none_of(cells, has_groups))
    return;
  collector.note_once(row.data(), "groups",
                      cited(row) +
                          " is read as more than two numbers; if it has marks for "
                          "thousands, add a header that names x and y");
}

void note_odd_sign(std::string_view row, Collector& collector) {
  collector.note_once(row.data(), "signs",
                      "in " + cited(row) +
                          ", brackets or a minus after a number are not read as "
                          "signs; write the minus before a negative number");
}

}  // namespace nearfar::io
