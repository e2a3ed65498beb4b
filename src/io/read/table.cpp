#include <algorithm>
#include <cmath>
#include <span>

#include "io/read/delimited.hpp"
#include "io/read/number_style.hpp"
#include "io/read/plain_rows.hpp"
#include "io/read/readers.hpp"
#include "io/read/split.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// As psql ends a table.
bool is_row_count(std::string_view line) {
  if (!line.starts_with('(')) return false;
  line.remove_prefix(1);
  return take_number(line) && (trimmed(line) == "rows)" || trimmed(line) == "row)");
}

class TableReader {
 public:
  TableReader(const Input& input, const Layout& layout, NumberStyle style)
      : layout_(layout),
        collector_(input),
        style_(std::move(style)),
        has_angle_(names_a_line(layout.names, layout.coordinates, input.options)) {
    for (std::size_t column = 0; column < layout_.names.size(); ++column) {
      if (std::ranges::count(layout_.coordinates, column) != 0) continue;
      others_.push_back(column);
      collector_.schema().columns.push_back({layout_.names[column]});
    }
    if (collector_.weights().is_wanted()) weight_column_ = find_weights();
    if (layout_.geographic) collector_.schema().axes = Schema::Axes::longitude_latitude;
    if (!layout_.note.empty()) collector_.note(layout_.note);
  }

  Dataset read() && {
    for (std::string_view text = layout_.body; !text.empty();) {
      if (take_plain_row(text)) continue;
      std::string_view after = text;
      const std::string_view line = take_line(after);
      if (is_end_mark(line) || (is_row_count(line) && trimmed(after).empty())) break;
      if (is_blank(line) || (is_comment(line) && !is_marked_data(text, line))) {
        collector_.skip(line);
        text = after;
      } else if (take_cells(text, layout_.delimiter, cells_)) {
        read_record(line.data());
      } else {
        throw Fault(line.data(),
                    "a quoted cell is not closed, or has text after its end; "
                    "write a quote inside one as two");
      }
    }
    if (std::string note = style_.check(layout_.delimiter); !note.empty()) {
      collector_.note(std::move(note));
    }
    return std::move(collector_).finish();
  }

 private:
  std::size_t find_weights() {
    const std::string& name = collector_.weights().name();
    const Columns found = coordinate_columns(layout_.names, {.columns = {name}}, nullptr);
    if (found.empty()) {
      std::string list;
      for (const std::string& column : layout_.names) list += (list.empty() ? "" : ",") + column;
      throw Fault(nullptr, "the column " + cited(name) + " is not in this table, which has " +
                               cited(list, 200));
    }
    if (std::ranges::count(layout_.coordinates, found[0]) != 0)
      throw Fault(nullptr, "the column " + cited(name) +
                               " holds coordinates, so it cannot hold the " +
                               collector_.weights().noun() + "s");
    return found[0];
  }

  /// A plain row has all its cells on one line, with no escape, and bare numbers for coordinates.
  bool parse_plain(PlainRow& row, std::vector<std::string_view>& cells) const {
    bool is_plain = true;
    const auto keep = [&](std::string_view cell, bool is_escaped) {
      cells.push_back(cell);
      is_plain &= !is_escaped;
    };
    std::string_view rest = row.line;
    if (is_comment(rest) || !for_each_cell(rest, layout_.delimiter, keep) || !is_plain ||
        cells.size() - row.first_cell != layout_.names.size()) {
      return false;
    }
    return std::ranges::all_of(layout_.coordinates, [&](std::size_t column) {
      std::string_view cell = cells[row.first_cell + column];
      return take_plain_number(cell, row.values[row.value_count++]) && cell.empty();
    });
  }

  bool take_plain_row(std::string_view& text) {
    const PlainRow* row = layout_.coordinates.size() > 1 ? plain_.first_of(text) : nullptr;
    if (row == nullptr) return false;
    const std::span<const std::string_view> cells = plain_.cells(*row, layout_.names.size());
    const auto is_usual = [&](std::size_t column) {
      return style_.has_seen_the_like_of(cells[column]);
    };
    if (!std::ranges::all_of(layout_.coordinates, is_usual)) return false;
    add_row(row->numbers(), cells, row->line.data());
    PlainRows::pass(*row, text);
    return true;
  }

  /// Whether the line at the front of `text`, which starts as a comment does, is a row after all.
  bool is_marked_data(std::string_view text, std::string_view line) {
    if (!take_cells(text, layout_.delimiter, cells_)) return false;
    drop_spare_cells();
    const auto is_value = [&](std::size_t column) { return holds_coordinate(cells_[column]); };
    if (cells_.size() != layout_.names.size() || layout_.coordinates[0] == 0 ||
        !is_value(layout_.coordinates[0])) {
      return false;
    }
    if (layout_.has_header && std::ranges::all_of(layout_.coordinates, is_value)) {
      collector_.note_once(line.data(), "marked data",
                           cited(line) +
                               " fits the header, so it and any like it are read as "
                               "data, and not as comments");
      return true;
    }
    collector_.note_once(line.data(), "lookalike",
                         cited(line) + " is skipped as a comment; quote its first cell to keep it");
    return false;
  }

  void drop_spare_cells() {
    while (cells_.size() > layout_.names.size() && cells_.back().empty()) cells_.pop_back();
  }

  void read_record(const char* at) {
    const std::size_t width = layout_.names.size();
    drop_spare_cells();
    if (cells_.size() != width) {
      throw Fault(at, "the table has " + std::to_string(width) + " columns and this row has " +
                          std::to_string(cells_.size()) +
                          (cells_.size() < width ? "; add the missing cells"
                                                 : "; quote any cell that holds the delimiter"));
    }
    if (layout_.coordinates.size() == 1) {
      collector_.add(parse_geometry(cells_[layout_.coordinates[0]], at), at);
      describe(cells_, at);
    } else {
      numbers_.clear();
      for (const std::size_t column : layout_.coordinates) numbers_.push_back(number(column, at));
      add_row(numbers_, cells_, at);
    }
  }

  template <class Cells>
  void describe(const Cells& cells, const char* at) {
    for (const std::size_t column : others_)
      collector_.describe({layout_.names[column], cells[column]});
    if (weight_column_)
      collector_.weights().set(style_.read(std::string(cells[*weight_column_]), at).value_or(NAN));
  }

  /// It refuses a spreadsheet's last row, which may add up the others.
  template <class Cells>
  void add_row(std::span<const double> numbers, const Cells& cells, const char* at) {
    const auto says_total = [&](std::size_t column) {
      const std::string word = lower_case(cells[column]);
      return word.find("total") != std::string::npos || word == "sum" || word == "summe";
    };
    if (std::abs(numbers[0] - first_column_sum_) < 1e-4 * std::abs(first_column_sum_) &&
        rows_ > 1 && std::ranges::any_of(others_, says_total)) {
      throw Fault(at, "this row is the total of those above it, not a site; remove it");
    }
    first_column_sum_ += numbers[0];
    ++rows_;
    collector_.add_row(numbers, at, has_angle_);
    describe(cells, at);
  }

  double number(std::size_t column, const char* at) {
    const std::string& cell = cells_[column];
    if (const auto value = style_.read(cell, at)) return *value;
    throw Fault(at, "the column " + cited(layout_.names[column]) +
                        (cell.empty() ? " is empty" : " holds " + cited(cell)) +
                        ", and it needs a plain number; mend the row or remove it");
  }

  const Layout& layout_;
  Collector collector_;
  NumberStyle style_;
  bool has_angle_;
  PlainRows plain_{[this](PlainRow& row, auto& cells) { return parse_plain(row, cells); }};
  std::vector<std::size_t> others_;
  std::optional<std::size_t> weight_column_;
  std::vector<std::string> cells_;
  std::vector<double> numbers_;
  double first_column_sum_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace

Dataset read_table(const Input& input, const Layout& layout) {
  try {
    return TableReader(input, layout, {}).read();
  } catch (const NumberStyle::Settled& settled) {
    return TableReader(input, layout, NumberStyle(settled)).read();
  }
}

}  // namespace nearfar::io
