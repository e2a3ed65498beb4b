#include "io/read/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/numbers.hpp"

namespace nearfar::io {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break = "\u00A0";
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break))) {
    text.remove_prefix(is_space(text.front()) ? 1 : no_break.size());
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break))) {
    text.remove_suffix(is_space(text.back()) ? 1 : no_break.size());
  }
  return text;
}

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool is_quoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

std::string cited(std::string_view text, std::size_t longest) {
  std::size_t size = std::min(text.size(), longest);
  while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;  // to the end of a character
  std::string shown(text.substr(0, size));
  std::ranges::replace_if(shown, [](char c) { return is_ascii(c) && (c < ' ' || c == 0x7F); }, ' ');
  return '"' + shown + (size < text.size() ? "...\"" : "\"");
}

std::string with_plain_minus(std::string_view text) {
  constexpr std::array<std::string_view, 8> dashes{"\u2212", "\u2013", "\u2014", "\u2012",
                                                   "\u2010", "\u2011", "\uFE63", "\uFF0D"};
  std::string plain;
  while (!text.empty()) {
    const bool dash = std::ranges::find(dashes, text.substr(0, 3)) != dashes.end();
    plain += dash ? '-' : text.front();
    text.remove_prefix(dash ? 3 : 1);
  }
  return plain;
}

char narrow_digit(std::string_view text) {
  if (text.size() < 3 || !text.starts_with("\xEF\xBC")) return 0;
  const auto narrow = static_cast<char>((text[2] & 0x3F) + ' ');  // U+FF01 is '!', and so on
  return is_digit(narrow) || narrow == '.' || narrow == '+' ? narrow : '\0';
}

std::string with_plain_digits(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char narrow = narrow_digit(text);
    plain += narrow == 0 ? text.front() : narrow;
    text.remove_prefix(narrow == 0 ? 1 : 3);
  }
  return with_plain_minus(plain);
}

std::size_t line_number(std::string_view text, const char* at) {
  std::size_t line = 0;
  do {
    take_line(text);
    ++line;
  } while (!text.empty() && text.data() <= at);
  return line;
}

// It searches a stretch at a time, since a file may have only one of the two kinds of ending.
std::string_view first_line(std::string_view text) {
  constexpr std::size_t stretch = 256;
  for (std::size_t start = 0; start < text.size(); start += stretch) {
    const std::string_view part = text.substr(start, stretch);
    const std::size_t feed = part.find('\n');
    const std::size_t end = std::min(feed, part.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return text.substr(0, start + end);
  }
  return text;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = first_line(text);
  text.remove_prefix(line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

bool is_blank(std::string_view row) {
  return trimmed(row).find_first_not_of(" \t,;|\"") == std::string_view::npos;
}

bool is_comment(std::string_view row) {
  row = trimmed(row);
  return row.starts_with('#') || row.starts_with('%');
}

bool is_end_mark(std::string_view row) { return trimmed(row) == "-"; }

std::optional<std::string_view> take_row(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view row = take_line(text);
    if (!row.empty() && is_digit(row.front())) return row;
    if (is_end_mark(row)) break;
    if (!is_blank(row) && !is_comment(row)) return row;
  }
  text.remove_prefix(text.size());
  return std::nullopt;
}

std::optional<double> take_number(std::string_view& text) {
  const bool negative = text.starts_with('-');
  std::string_view rest = text.substr(negative || text.starts_with('+') ? 1 : 0);
  if (rest.empty() || (!is_digit(rest.front()) && rest.front() != '.')) return std::nullopt;
  double value = 0;
  if (!take_real(rest, value)) return std::nullopt;
  text = rest;
  return negative ? -value : value;
}

std::optional<double> as_number(std::string_view text) {
  text = trimmed(text);
  std::string_view rest = text;
  if (const auto value = take_number(rest)) return rest.empty() ? value : std::nullopt;
  if (const std::string plain = with_plain_digits(text); plain != text) return as_number(plain);
  const std::string word =
      lower_case(text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0));
  if (word == "nan") return std::nan("");
  if (word == "inf" || word == "infinity" || word == "\u221E") return HUGE_VAL;
  return std::nullopt;
}

const char* take_numbers(std::string_view& text, std::vector<double>& numbers) {
  numbers.clear();
  const auto row = take_row(text);
  if (!row) return nullptr;
  for (std::string_view rest = trimmed(row->substr(0, row->find('#'))); !rest.empty();
       rest = trimmed(rest)) {
    const auto number = take_number(rest);
    if (!number || (!rest.empty() && !is_space(rest.front()))) {
      numbers.clear();
      break;
    }
    numbers.push_back(*number);
  }
  return row->data();
}

}  // namespace nearfar::io
