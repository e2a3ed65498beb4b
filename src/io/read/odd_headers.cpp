#include "io/read/odd_headers.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <set>
#include <span>

#include "io/read/delimited.hpp"
#include "io/read/number_style.hpp"
#include "io/read/shape.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

Names without_empty_end(Names cells) {
  while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
  return cells;
}

/// Empty cells may follow.
bool has_width(const Split& row, std::size_t width) {
  return row.cells.size() >= width &&
         std::ranges::all_of(std::span(row.cells).subspan(width),
                             [](const std::string& cell) { return cell.empty(); });
}

bool names_first_axis(const std::string& name) {
  const std::string word = canonical(name);
  return word == "x" || word == "x1" || word == "lon" || word == "easting";
}

bool suits_the_sites(const Columns& columns, const ReadOptions& options) {
  if (!options.columns.empty() || columns.size() == 1 || !options.sites) return true;
  return (options.sites == SiteKind::points) == (columns.size() == 2);
}

bool every_row_fits(std::string_view text, char delimiter, std::size_t width,
                    const Columns& columns) {
  while (const auto row = first_split(text, delimiter)) {
    const auto is_value = [&](std::size_t column) {
      return holds_coordinate(row->cells[column]) ||
             (columns.size() == 1 && is_null_geometry(row->cells[column]));
    };
    if (!has_width(*row, width) || !std::ranges::all_of(columns, is_value)) return false;
    text = row->below;
  }
  return !take_row(text);
}

/// A value, or a piece of WKT.
bool is_no_name(const std::string& cell) {
  const std::size_t bracket = cell.rfind('(');
  std::string_view inside = bracket == std::string::npos ? "" : cell.c_str() + bracket + 1;
  return holds_coordinate(cell) || take_number(inside);
}

/// At a wrong delimiter, a cell that opens with WKT has more or less than that.
bool is_one_geometry(const std::string& cell) {
  try {
    if (!looks_like_wkb(cell)) parse_geometry(cell, nullptr);
    return true;
  } catch (const Fault&) {
    return false;
  }
}

/// The ways to split a comment into names. The mark is dropped, unless it is a name in itself.
std::vector<Names> names_in_comment(std::string_view line) {
  line = trimmed(line);
  const std::string_view bare = line.substr(std::min(line.find_first_not_of("#%"), line.size()));
  std::vector<Names> ways;
  for (const std::string_view text : {bare, line}) {
    for (const char delimiter : delimiters) {
      Names cells;
      std::string_view rest = text;
      if (!take_cells(rest, delimiter, cells) || cells[0].empty()) continue;
      if (delimiter == ' ' && text == line) continue;
      cells = without_empty_end(std::move(cells));
      // Words parted by spaces may be prose, or say x y x y of a segment.
      std::set<std::string> distinct;
      for (const std::string& cell : cells) distinct.insert(canonical(cell));
      if (distinct.size() == cells.size()) ways.push_back(std::move(cells));
    }
  }
  return ways;
}

/// Whether the reader of rows finds the same sites with no help.
bool changes_nothing(const Layout& layout, const Split& first, const ReadOptions& options) {
  const auto has_comma = [](const std::string& cell) {
    return cell.find(',') != std::string::npos;
  };
  return options.columns.empty() && !layout.geographic && layout.names.size() > 1 &&
         std::ranges::equal(layout.coordinates,
                            std::views::iota(std::size_t{0}, layout.names.size())) &&
         (layout.names.size() != 3 || options.sites) &&
         std::ranges::none_of(first.cells, has_comma);
}

}  // namespace

std::optional<Layout> pandas_layout(const std::vector<Split>& rows, const ReadOptions& options) {
  for (const Split& row : rows) {
    if (row.at != rows.front().at) break;
    Columns columns;
    while (columns.size() + 1 < row.cells.size() &&
           row.cells[columns.size() + 1] == std::to_string(columns.size())) {
      columns.push_back(columns.size() + 1);
    }
    if (!row.cells[0].empty() || columns.size() < 2 || columns.size() + 1 != row.cells.size())
      continue;
    const std::optional<Split> next = first_split(row.below, row.delimiter);
    if (!next || next->cells.size() != row.cells.size() || next->cells[0].empty()) continue;
    if (!options.columns.empty()) columns = coordinate_columns(row.cells, options, row.at);
    if (columns.empty()) continue;
    Layout layout = layout_of(row, columns, true);
    layout.note = "the first row is read as pandas' header, and the first column as its index";
    return layout;
  }
  return std::nullopt;
}

std::optional<Layout> commented_layout(std::string_view text, const ReadOptions& options) {
  std::vector<std::string_view> comments;
  for (std::string_view rest = text; !rest.empty() && std::ssize(comments) < longest_title;) {
    const std::string_view line = take_line(rest);
    if (!is_blank(line) && !is_comment(line)) break;
    if (is_comment(line)) comments.push_back(line);
  }
  std::vector<Split> firsts;
  for (const char delimiter : delimiters) {
    if (auto first = first_split(text, delimiter)) firsts.push_back(std::move(*first));
  }
  const auto is_number = [](const std::string& word) { return column_number(word).has_value(); };
  const bool by_number =
      !options.columns.empty() && std::ranges::all_of(options.columns, is_number);

  std::ranges::reverse(comments);
  for (const std::string_view line : comments) {
    std::string_view below(line.data(), text.end());
    take_line(below);
    for (const Names& names : names_in_comment(line)) {
      if (by_number && std::ranges::none_of(names, names_first_axis)) continue;
      for (const Split& first : firsts) {
        if (!has_width(first, names.size())) continue;
        const Columns columns = coordinate_columns(names, options, line.data());
        if (columns.empty() || !suits_the_sites(columns, options)) continue;
        Layout layout = layout_of({line.data(), first.delimiter, names, below}, columns, true);
        if (changes_nothing(layout, first, options)) return std::nullopt;
        if (!every_row_fits(below, first.delimiter, names.size(), columns)) continue;
        layout.note = "the comment " + cited(trimmed(line)) +
                      " is read as the header; to read otherwise, choose with --columns";
        return layout;
      }
    }
  }
  return std::nullopt;
}

std::optional<Layout> geometry_layout(const std::vector<Split>& rows) {
  for (const Split& row : rows) {
    if (std::ranges::any_of(row.cells, is_no_name)) break;
    std::optional<Split> next = first_split(row.below, row.delimiter);
    // The first geometries may be null.
    for (int count = 0; next && count < longest_title; ++count) {
      if (!has_width(*next, without_empty_end(row.cells).size())) break;
      const auto found = std::ranges::find_if(next->cells, holds_geometry);
      const auto column = static_cast<std::size_t>(found - next->cells.begin());
      if (found == next->cells.end()) {
        if (std::ranges::none_of(next->cells, is_null_geometry)) break;
        next = first_split(next->below, row.delimiter);
        continue;
      }
      if (!is_one_geometry(*found)) break;
      if (std::any_of(found + 1, next->cells.end(), holds_geometry)) {
        throw Fault(next->at, "several columns hold geometry; choose one with --columns");
      }
      return layout_of(row, {column}, true);
    }
  }
  return std::nullopt;
}

std::optional<Layout> grouped_layout(std::string_view text, const ReadOptions& options) {
  const auto has = [&](char c) { return text.find(c) != std::string_view::npos; };
  // Most files are passed over at once. The two bytes start the no-break and thin spaces.
  const bool has_plain_marks = has('\'') || has('\xC2') || has('\xE2');
  for (const char delimiter : delimiters) {
    const bool has_own_commas = delimiter == ',' ? has('"') : delimiter != ' ' && has(',');
    if (!has_plain_marks && !has_own_commas) continue;
    const std::optional<Split> first = first_split(text, delimiter);
    if (!first) continue;
    Columns columns(without_empty_end(first->cells).size());
    std::iota(columns.begin(), columns.end(), 0);
    if (columns.size() < 2 || columns.size() > 4 || !suits_the_sites(columns, options)) continue;
    bool is_grouped = false;
    for (auto row = first; row && !is_grouped; row = first_split(row->below, delimiter)) {
      if (!has_width(*row, columns.size())) break;
      is_grouped = std::ranges::any_of(row->cells, is_surely_grouped);
    }
    if (!is_grouped || !every_row_fits(text, delimiter, columns.size(), columns)) continue;
    Layout layout = layout_of(*first, columns, false);
    layout.names.resize(columns.size());
    layout.note =
        "each cell is read as one number, with marks for thousands; if they part numbers, write "
        "spaces instead";
    return layout;
  }
  return std::nullopt;
}

}  // namespace nearfar::io
