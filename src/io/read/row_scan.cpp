#include "io/read/row_scan.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

bool in_word(char c) { return is_letter(c) || c == '_'; }

constexpr char wide_flag = '\x80';

/// Full-width digits come with `wide_flag`. Those that touch a word are part of a name, and go.
void narrow_free_digits(std::string& row) {
  for (auto first = row.begin(); first != row.end();) {
    const auto last = std::find_if(first, row.end(), is_ascii);
    const bool in_name =
        (first != row.begin() && in_word(first[-1])) || (last != row.end() && in_word(*last));
    for (; first != last; ++first) *first = in_name ? ' ' : static_cast<char>(*first & ~wide_flag);
    first = std::find_if_not(last, row.end(), is_ascii);
  }
}

/// With a space for each sign beyond ASCII, and some letter for each other character.
std::string folded(std::string_view row, const char* at) {
  for (const char* mark : {"\u00B0W", "\u00B0S", "\u00B0 W", "\u00B0 S", "\u221E"}) {
    if (row.find(mark) != std::string_view::npos) {
      throw Fault(at, cited(mark) + " cannot be read; write finite numbers with signs");
    }
  }
  std::string ascii;
  const std::string plain = with_plain_minus(row);
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const char c = plain[i];
    if (const char narrow = narrow_digit(std::string_view(plain).substr(i))) {
      ascii += static_cast<char>(narrow | wide_flag);
    } else if (is_ascii(c)) {
      ascii += c;
    } else if ((c & 0xC0) == 0xC0) {
      ascii += c == '\xC2' || c == '\xE2' || c == '\xEF' ? ' ' : '_';
    }
  }
  narrow_free_digits(ascii);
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
  skips_a_cell = has_words = has_odd_sign = false;
  std::size_t bracketed = 0;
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
      if (!in_comment && !touches_word && !rest.empty()) {
        bracketed += rest[0] == ')' && start != row.data() && start[-1] == '(' ? 1 : 0;
        has_odd_sign |= rest[0] == '-' && (rest.size() == 1 || rest.find_first_of(",;\t \"") == 1);
      }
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
  has_odd_sign |= bracketed > 0 && bracketed < numbers.size();
}

}  // namespace nearfar::io
