#include "io/read/row_scan.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

bool in_word(char c) { return is_letter(c) || c == '_'; }

/// With a space for each sign beyond ASCII, and some letter for each other character.
std::string folded(std::string_view row, const char* at) {
  for (const char* mark : {"\u00B0W", "\u00B0S", "\u00B0 W", "\u00B0 S", "\u221E"}) {
    if (row.find(mark) != std::string_view::npos) {
      throw Fault(at, cited(mark) + " cannot be read; write finite numbers with signs");
    }
  }
  std::string ascii;
  for (const char c : with_plain_minus(row)) {
    if (is_ascii(c)) {
      ascii += c;
    } else if ((c & 0xC0) == 0xC0) {
      ascii += c == '\xC2' || c == '\xE2' || c == '\xEF' ? ' ' : '_';
    }
  }
  return ascii;
}

void refuse_missing(std::string_view word, const char* at) {
  constexpr std::array<std::string_view, 7> missing{"nan", "inf",  "infinity", "na",
                                                    "n/a", "null", "none"};
  if (std::ranges::find(missing, lower_case(word)) != missing.end()) {
    throw Fault(at, cited(word) + " is not a finite number; mend the row or remove it");
  }
}

}  // namespace

void RowScan::scan(std::string_view row, const char* at) {
  if (std::ranges::all_of(row, is_ascii)) {
    scan_ascii(row, at);
  } else {
    scan_ascii(folded(row, at), at);
  }
  if (!has_words) return;
  const auto among_words = [&](const Number& number) { return cell_has_word_[number.cell]; };
  if (std::ssize(numbers) - std::ranges::count_if(numbers, among_words) >= 2) {
    for (Number& number : numbers) number.in_name |= among_words(number);
  }
}

void RowScan::scan_ascii(std::string_view row, const char* at) {
  numbers.clear();
  cell_has_word_.assign(1, false);
  skips_a_cell = has_words = false;
  bool cell_is_empty = true;
  bool passed_empty_cell = false;
  bool in_comment = false;
  for (std::string_view rest = row; !rest.empty();) {
    const char* start = rest.data();
    if (const auto value = take_number(rest)) {
      if (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1])) {
        throw Fault(at, cited({start, row.end()}) + " has a number with two decimal points");
      }
      const bool touches_word =
          (start != row.data() && in_word(start[-1])) || (!rest.empty() && in_word(rest[0]));
      numbers.push_back({*value, cell_has_word_.size() - 1, touches_word || in_comment});
      skips_a_cell |= passed_empty_cell;
      cell_is_empty = false;
    } else if (in_word(*start)) {
      const char* end =
          std::find_if(start, row.end(), [](char c) { return !in_word(c) && c != '/'; });
      if (!in_comment) refuse_missing({start, end}, at);
      rest = {end, row.end()};
      cell_has_word_.back() = cell_has_word_.back() || !in_comment;
      has_words = true;
      cell_is_empty = false;
    } else {
      rest.remove_prefix(1);
      in_comment |= (*start == '#' || *start == '%') && numbers.size() >= 2;
      if (*start == ',' || *start == ';' || *start == '\t') {
        // A tab may be no more than an indent, or the space after a comma.
        const bool pads = start == row.data() ? *start == '\t' : *start == '\t' && start[-1] == ',';
        if (pads) continue;
        passed_empty_cell |= std::exchange(cell_is_empty, true);
        cell_has_word_.push_back(false);
      } else if (*start != ' ' && *start != '"') {
        cell_is_empty = false;
      }
    }
  }
}

}  // namespace nearfar::io
