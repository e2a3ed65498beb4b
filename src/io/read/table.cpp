#include <algorithm>
#include <cmath>

#include "io/read/collector.hpp"
#include "io/read/delimited.hpp"
#include "io/read/header.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// Reads the coordinates of one table, and sees that they agree on what a comma is.
class NumberStyle {
 public:
  std::optional<double> read(const std::string& cell, const char* at) {
    const std::size_t comma = cell.find(',');
    if (comma == std::string::npos) {
      if (point_.at == nullptr && cell.find('.') != std::string::npos) point_ = {at, cell};
      return as_number(cell);
    }
    if (comma_.at == nullptr) comma_ = {at, cell};
    const std::size_t digits = comma - std::min(comma, cell.find_first_of("0123456789"));
    surely_decimal_ |=
        cell.size() != comma + 4 || digits == 0 || digits > 3 || cell[comma - digits] == '0';
    std::string plain = cell;
    plain[comma] = '.';
    return as_number(plain);
  }

  void check(char delimiter) const {
    if (comma_.at == nullptr) return;
    if (point_.at != nullptr) {
      throw Fault(std::max(comma_.at, point_.at),
                  cited(comma_.cell) + " has a comma and " + cited(point_.cell) +
                      " a point, and either could mark decimals or thousands; use one style");
    }
    if (!surely_decimal_ && delimiter != ';') {
      throw Fault(comma_.at, "the comma in " + cited(comma_.cell) +
                                 " could be a decimal comma or a thousands mark; write a decimal "
                                 "point, or no mark");
    }
  }

 private:
  struct Sighting {
    const char* at = nullptr;
    std::string cell;
  };

  Sighting point_;
  Sighting comma_;
  bool surely_decimal_ = false;
};

class TableReader {
 public:
  TableReader(Layout layout, const ReadOptions& options)
      : layout_(std::move(layout)), collector_(options) {
    for (std::size_t column = 0; column < layout_.names.size(); ++column) {
      if (std::ranges::count(layout_.coordinates, column) == 0) others_.push_back(column);
    }
    if (layout_.geographic) collector_.note_geographic();
  }

  Dataset read() && {
    for (std::string_view text = layout_.body; !text.empty();) {
      std::string_view after = text;
      const std::string_view line = take_line(after);
      if (is_end_mark(line)) break;
      if (is_comment(line)) note_lookalike(line);
      if (is_comment(line) || is_blank(line)) {
        text = after;
      } else if (take_cells(text, layout_.delimiter, cells_)) {
        read_record(line.data());
      } else {
        throw Fault(line.data(),
                    "a quoted cell is not closed, or has text after its end; "
                    "write a quote inside one as two");
      }
    }
    style_.check(layout_.delimiter);
    return std::move(collector_).finish();
  }

 private:
  void note_lookalike(std::string_view line) {
    std::string_view row = line;
    if (!noted_ && take_cells(row, layout_.delimiter, cells_) &&
        cells_.size() == layout_.names.size() && layout_.coordinates[0] != 0 &&
        as_number(cells_[layout_.coordinates[0]])) {
      collector_.note(cited(line) + " is skipped as a comment; quote its first cell to keep it");
      noted_ = true;
    }
  }

  void read_record(const char* at) {
    const std::size_t width = layout_.names.size();
    while (cells_.size() > width && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() != width) {
      throw Fault(at, "the table has " + std::to_string(width) + " columns and this row has " +
                          std::to_string(cells_.size()) +
                          (cells_.size() < width ? "; add the missing cells"
                                                 : "; quote any cell that holds the delimiter"));
    }
    if (layout_.coordinates.size() == 1) {
      collector_.add(parse_wkt(cells_[layout_.coordinates[0]], at), at);
    } else {
      numbers_.clear();
      for (const std::size_t column : layout_.coordinates) numbers_.push_back(number(column, at));
      refuse_total(at);
      const bool has_angle = numbers_.size() == 3 && !collector_.options().sites &&
                             lower_case(layout_.names[layout_.coordinates[2]]).starts_with("angle");
      collector_.add_row(numbers_, at, has_angle);
    }
    for (const std::size_t column : others_) {
      collector_.describe({layout_.names[column], cells_[column]});
    }
  }

  /// A spreadsheet's last row may add up the others.
  void refuse_total(const char* at) {
    const auto says_total = [&](std::size_t column) {
      const std::string word = lower_case(cells_[column]);
      return word.find("total") != std::string::npos || word == "sum" || word == "summe";
    };
    if (std::abs(numbers_[0] - first_column_sum_) < 1e-4 * std::abs(first_column_sum_) &&
        rows_ > 1 && std::ranges::any_of(others_, says_total)) {
      throw Fault(at, "this row is the total of those above it, not a site; remove it");
    }
    first_column_sum_ += numbers_[0];
    ++rows_;
  }

  double number(std::size_t column, const char* at) {
    const std::string& cell = cells_[column];
    if (const auto value = style_.read(cell, at)) return *value;
    throw Fault(at, "the column " + cited(layout_.names[column]) +
                        (cell.empty() ? " is empty" : " holds " + cited(cell)) +
                        ", and it needs a plain number; mend the row or remove it");
  }

  Layout layout_;
  Collector collector_;
  NumberStyle style_;
  std::vector<std::size_t> others_;
  std::vector<std::string> cells_;
  std::vector<double> numbers_;
  double first_column_sum_ = 0;
  std::size_t rows_ = 0;
  bool noted_ = false;
};

}  // namespace

std::optional<Dataset> read_table(std::string_view text, const ReadOptions& options) {
  std::optional<Layout> layout = find_layout(text, options);
  if (!layout) return std::nullopt;
  return TableReader(std::move(*layout), options).read();
}

}  // namespace nearfar::io
