#include "io/escape.hpp"

#include <fmt/format.h>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

bool is_control(char c) { return is_ascii(c) && c < ' '; }

}  // namespace

std::string json_string(std::string_view text) {
  std::string safe = "\"";
  for (const char c : text) {
    if (is_control(c)) {
      safe += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') safe += '\\';
    safe += c;
  }
  return safe + '"';
}

std::string xml_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    switch (c) {
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '&':
        safe += "&amp;";
        break;
      case '"':
        safe += "&quot;";
        break;
      default:
        safe += is_control(c) && c != '\n' ? ' ' : c;  // XML cannot hold control codes
    }
    if (safe.ends_with("\uFFFE") || safe.ends_with("\uFFFF")) safe.back() = '\xBD';  // nor these
  }
  return safe;
}

std::string csv_cell(std::string_view text) {
  std::string_view rest = trimmed(text);
  const bool starts_formula = rest.substr(0, 1).find_first_of("=+-@") == 0 ||
                              text.starts_with('\t') || text.starts_with('\r');
  const bool is_number = take_number(rest) && rest.empty();
  std::string safe = starts_formula && !is_number ? "'" : "";
  for (const char c : text) safe.append(c == '"' ? 2 : 1, c);
  const bool needs_quotes = safe.find_first_of("\",;\t\r\n") != std::string::npos ||
                            trimmed(safe) != safe || is_comment(safe);
  return needs_quotes ? '"' + safe + '"' : safe;
}

}  // namespace nearfar::io
