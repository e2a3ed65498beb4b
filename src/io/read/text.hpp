// Rows, words and numbers in UTF-8 text.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace nearfar::io {

/// What is wrong with the input, and where. `parse` turns it into a ReadError.
struct Fault : std::runtime_error {
  Fault(const char* place, const std::string& cause) : std::runtime_error(cause), at(place) {}

  const char* at;  ///< in the text being read, or null
};

/// Stands before each value of a JSON sequence, by RFC 7464.
inline constexpr char record_separator = '\x1E';

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return c == ' ' || c == '\t' || is_line_end(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// Without the white space at its ends, no-break spaces included.
std::string_view trimmed(std::string_view text);
/// Trimmed, and without any pair of double quotes round it.
std::string_view unquoted(std::string_view text);
std::string lower_case(std::string_view text);
/// In quotes, and cut short, with nothing in it that a terminal would act on.
std::string cited(std::string_view text, std::size_t longest = 60);
/// With a hyphen for each typographic minus.
std::string with_plain_minus(std::string_view text);
/// The ASCII for a full-width digit, point or plus at the front of `text`, or else 0.
char narrow_digit(std::string_view text);
/// With plain signs, and with ASCII for those full-width characters.
std::string with_plain_digits(std::string_view text);

/// The number, from 1, of the line of `text` that holds `at`.
std::size_t line_number(std::string_view text, const char* at);

/// Without its ending.
std::string_view first_line(std::string_view text);
/// Takes one line off the front of `text`, whatever its ending.
std::string_view take_line(std::string_view& text);
/// A row that is empty, or has only separators.
bool is_blank(std::string_view row);
bool is_comment(std::string_view row);
bool is_end_mark(std::string_view row);
/// Takes the next row that is neither blank nor a comment, unless the input ends first.
std::optional<std::string_view> take_row(std::string_view& text);

/// Takes a decimal number off the front of `text`, if one starts there. One that is too large comes
/// out infinite.
std::optional<double> take_number(std::string_view& text);
/// The number that is the whole of `text`, white space aside. The words for NaN and infinity count.
std::optional<double> as_number(std::string_view text);
/// Takes the next row, as numbers parted by white space and followed by any `#` comment, and
/// returns its start, or null at the end. `numbers` is left empty if the row is anything else.
const char* take_numbers(std::string_view& text, std::vector<double>& numbers);

}  // namespace nearfar::io
