#include <algorithm>
#include <array>

#include "io/read/plain_rows.hpp"
#include "io/read/readers.hpp"
#include "io/read/row_doubts.hpp"
#include "io/read/row_scan.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// What a comma between two digits is.
enum class Comma : std::uint8_t { separator, decimal, thousands };

std::string meaning(Comma comma) {
  constexpr std::array words{"separators", "decimal commas", "thousands marks"};
  return words[static_cast<std::size_t>(comma)];
}

/// Up to five numbers and nothing else, parted by spaces, a tab, or a comma or semicolon.
bool parse_numbers(PlainRow& row, std::vector<std::string_view>& /*cells*/) {
  std::string_view rest = row.line;
  const auto skip_spaces = [&] {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
  };
  for (double& value : row.values) {
    skip_spaces();
    if (!take_plain_number(rest, value)) return false;
    ++row.value_count;
    const std::size_t before = rest.size();
    skip_spaces();
    if (rest.empty()) return true;
    if (rest[0] == ',' || rest[0] == ';' || rest[0] == '\t') rest.remove_prefix(1);
    if (rest.size() == before) return false;
  }
  return false;
}

class RowReader {
 public:
  RowReader(const Input& input, Comma comma) : collector_(input), comma_(comma) {}

  Dataset read(std::string_view text) && {
    refuse_unknown_header(text);
    note_numbered_header(text, collector_);
    while (const auto row = collector_.take_row(text)) {
      scan(*row);
      if (scan_.has_words) check_labels(*row, collector_);
      if (scan_.numbers.size() > 2 && first_row_ == nullptr) note_groups(*row, collector_);
      if (scan_.has_odd_sign) note_odd_sign(*row, collector_);
      check_cells(row->data());
      if (collector_.weights().is_wanted() && (scan_.has_words || scan_.skips_a_cell)) {
        throw Fault(row->data(),
                    cited(*row) +
                        " has cells that are no numbers, so the column of its weight is in "
                        "doubt; add a header, or choose the coordinates with --columns");
      }
      collector_.add_bare_row(coordinates(*row), row->data());
      if (comma_ == Comma::separator && !first_scan_.skips_a_cell) take_plain_rows(text);
    }
    if (comma_ != Comma::separator) collector_.note("commas are read as " + meaning(comma_));
    return std::move(collector_).finish();
  }

 private:
  void take_plain_rows(std::string_view& text) {
    while (const PlainRow* row = plain_.first_of(text)) {
      collector_.add_bare_row(row->numbers(), row->line.data());
      PlainRows::pass(*row, text);
    }
  }

  void scan(std::string_view row) {
    if (comma_ == Comma::separator) {
      scan_.scan(row, row.data());
      return;
    }
    std::string plain(row);
    if (comma_ == Comma::thousands) std::erase(plain, ',');
    std::ranges::replace(plain, ',', '.');
    scan_.scan(plain, row.data());
  }

  [[nodiscard]] std::size_t free_numbers() const {
    return static_cast<std::size_t>(
        std::ranges::count(scan_.numbers, false, &RowScan::Number::in_name));
  }

  void refuse_unknown_header(std::string_view text) {
    const auto first = take_row(text);
    const auto second = take_row(text);
    if (!second) return;
    scan(*first);
    const bool first_has_words = scan_.has_words;
    const bool first_has_numbers = free_numbers() > 0;
    scan(*second);
    if (!first_has_words || free_numbers() == 0) return;
    if (!first_has_numbers) {
      throw Fault(first->data(), cited(*first) +
                                     " is neither numbers nor a header that names coordinates, "
                                     "such as x,y or lon,lat; choose them with --columns, or "
                                     "start the row with #");
    }
    if (!scan_.has_words) collector_.note("the first row, " + cited(*first) + ", is read as data");
  }

  /// An empty cell is harmless only if every row has it.
  void check_cells(const char* at) {
    if (first_row_ == nullptr) {
      first_row_ = at;
      first_scan_ = scan_;
    }
    if (!scan_.skips_a_cell && !first_scan_.skips_a_cell) return;
    const auto [mine, theirs] = std::ranges::mismatch(
        scan_.numbers, first_scan_.numbers, {}, &RowScan::Number::cell, &RowScan::Number::cell);
    if (mine != scan_.numbers.end() && theirs != first_scan_.numbers.end()) {
      throw Fault(scan_.skips_a_cell ? at : first_row_,
                  "the row has an empty cell where others have a number; fill it in");
    }
  }

  /// Digits in names are left out, unless the row has no others, as in `x3 y4`.
  std::span<const double> coordinates(std::string_view row) {
    const std::size_t free = free_numbers();
    const std::size_t all = scan_.numbers.size();
    if (free != all && collector_.takes(free) && collector_.takes(all)) {
      throw Fault(row.data(), cited(row) + " could be " + std::to_string(free) +
                                  " numbers and some names, or " + std::to_string(all) +
                                  " numbers; add a header, or choose with --columns");
    }
    values_.clear();
    for (const RowScan::Number& number : scan_.numbers) {
      if (!number.in_name || free == 0) values_.push_back(number.value);
    }
    return values_;
  }

  Collector collector_;
  Comma comma_;
  PlainRows plain_{parse_numbers};
  RowScan scan_;
  RowScan first_scan_;
  const char* first_row_ = nullptr;
  std::vector<double> values_;
};

/// The other thing that all the commas could be, if there is one, and the first row with a comma.
struct Doubt {
  Comma comma = Comma::separator;
  std::string_view row;
};

Doubt doubt_commas(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return {};
  Doubt doubt;
  bool decimal = true;
  bool thousands = true;
  while (const auto row = take_row(text)) {
    if (row->find_first_of("([{") != std::string_view::npos) return {};
    decimal &= row->find('.') == std::string_view::npos;
    for (std::size_t i = 0; i < row->size(); ++i) {
      if ((*row)[i] != ',') continue;
      if (doubt.row.empty()) doubt.row = *row;
      std::size_t before = 0;
      std::size_t after = 0;
      while (before < i && is_digit((*row)[i - before - 1])) ++before;
      while (i + after + 1 < row->size() && is_digit((*row)[i + after + 1])) ++after;
      decimal &= before > 0 && after > 0;
      thousands &= before > 0 && before <= 3 && after == 3;
    }
    if (!decimal && !thousands) return {};
  }
  if (!doubt.row.empty()) doubt.comma = decimal ? Comma::decimal : Comma::thousands;
  return doubt;
}

std::optional<Dataset> try_reading(const Input& input, Comma comma) {
  try {
    return RowReader(input, comma).read(input.text);
  } catch (const Fault&) {
    return std::nullopt;
  }
}

}  // namespace

Dataset read_rows(const Input& input) {
  const ReadOptions& options = input.options;
  const Doubt doubt = doubt_commas(input.text);
  if (doubt.comma == Comma::separator) return RowReader(input, Comma::separator).read(input.text);

  // Semicolons are what spreadsheets put between numbers with decimal commas.
  const bool customary = doubt.comma == Comma::decimal && doubt.row.find(';') != std::string::npos;
  std::optional<Dataset> plain = try_reading(input, Comma::separator);
  std::optional<Dataset> other = try_reading(input, doubt.comma);
  if (!plain && !other) {
    return RowReader(input, customary ? doubt.comma : Comma::separator).read(input.text);
  }
  if (!plain || !other) return std::move(plain ? *plain : *other);
  const bool plain_fits = plain->sites.kind() == options.sites;
  if (plain_fits && other->sites.kind() != options.sites) return std::move(*plain);
  if (customary) return std::move(*other);
  throw Fault(doubt.row.data(), "the commas in " + cited(doubt.row) + " could be separators or " +
                                    meaning(doubt.comma) +
                                    "; say what the rows are with --sites, or add a header");
}

}  // namespace nearfar::io
