#include "io/read/encoding.hpp"

#include <simdjson.h>

#include <algorithm>
#include <array>
#include <bit>

#include "io/read/charset.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view start;
  const char* name;
};

constexpr std::array<Mark, 5> marks{{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                     {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}}};

std::string last_line_of(const std::string& text) {
  const std::string longer = text + '?';
  return "line " + std::to_string(line_number(longer, &longer.back()));
}

std::string converted(std::string_view bytes, const std::string& encoding) {
  Converter converter(encoding);
  if (!converter.is_known()) {
    throw Fault(nullptr, "this system cannot read " + encoding + "; save it as UTF-8");
  }
  std::string text;
  converter.convert(bytes, text);
  if (!bytes.empty() || !is_utf8(text)) {
    throw Fault(nullptr, last_line_of(text) + " is not " + encoding +
                             " text; name the encoding with --encoding, or save the file as UTF-8");
  }
  return text;
}

/// Unmarked UTF-16 shows in the zero bytes of its digits and separators.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 + 4 * zeros[0]) return "UTF-16LE";
  return zeros[0] > start.size() / 8 + 4 * zeros[1] ? "UTF-16BE" : nullptr;
}

/// The size of the UTF-8 character at the front, or 0 if there is none.
std::size_t character_size(std::string_view bytes) {
  const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[0])));
  if (size == 0) return 1;
  return size <= bytes.size() && is_utf8(bytes.substr(0, size)) ? size : 0;
}

/// UTF-8 into which some Windows-1252 was pasted.
std::string mended_utf8(std::string_view bytes, std::vector<std::string>& notes) {
  std::size_t strays = 0;
  Converter western(western_encoding);
  std::string text;
  std::string first_stray;
  while (!bytes.empty()) {
    const std::size_t size = character_size(bytes);
    std::string_view piece = bytes.substr(0, std::max<std::size_t>(size, 1));
    bytes.remove_prefix(piece.size());
    if (size == 0 && strays++ == 0) first_stray = last_line_of(text);
    if (size == 0 && western.is_known()) western.convert(piece, text);
    text += size == 0 && !piece.empty() ? "\uFFFD" : piece;
  }
  notes.push_back("read as UTF-8, but for stray bytes (" + std::to_string(strays) +
                  ", the first on " + first_stray +
                  "), which are read as Windows-1252; mend them, or name the encoding with "
                  "--encoding");
  return text;
}

std::string from_unknown(std::string bytes, bool is_marked, const ReadOptions& options,
                         std::vector<std::string>& notes) {
  const bool has_escapes = !is_marked && bytes.find("\x1B$") != std::string::npos &&
                           std::ranges::all_of(bytes, is_ascii);  // as ISO-2022 has
  if (!has_escapes && is_utf8(bytes)) return bytes;
  if (!is_marked && !options.fallback_encoding.empty()) {
    return converted(bytes, options.fallback_encoding);
  }
  if (bytes.find('\0') != std::string::npos) return bytes;  // no text at all
  if (is_marked || is_mostly_utf8(bytes)) return mended_utf8(bytes, notes);
  const Guess guess = guess_encoding(bytes);
  notes.push_back(guess.note);
  return converted(bytes, guess.encoding);
}

/// Such as "utf16le".
std::string bare_name(std::string_view encoding) {
  std::string name = lower_case(encoding);
  std::erase(name, '-');
  return name;
}

}  // namespace

void check_encodings(const ReadOptions& options) {
  for (const std::string& name : {options.encoding, options.fallback_encoding}) {
    if (name.empty() || Converter(name).is_known()) continue;
    throw InvalidOption("--encoding " + cited(name) + " is no encoding; iconv --list names them");
  }
}

bool is_utf8(std::string_view bytes) { return simdjson::validate_utf8(bytes); }

bool is_mostly_utf8(std::string_view bytes) {
  std::size_t strays = 0;
  std::size_t characters = 0;
  bool has_latin = false;  // which settles a tie, since it seldom comes by chance
  while (!bytes.empty()) {
    const std::size_t size = character_size(bytes);
    strays += size == 0 ? 1 : 0;
    characters += size > 1 ? 1 : 0;
    has_latin |= size > 1 && bytes[0] == '\xC3';
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return characters + (has_latin ? 1 : 0) > strays;
}

bool names_utf8(std::string_view encoding) { return bare_name(encoding) == "utf8"; }

std::string to_utf8(std::string bytes, const ReadOptions& options,
                    std::vector<std::string>& notes) {
  std::string encoding = options.encoding;
  const auto mark =
      std::ranges::find_if(marks, [&](const Mark& m) { return bytes.starts_with(m.start); });
  if (mark != marks.end()) {
    if (!bare_name(mark->name).starts_with(bare_name(encoding))) {
      throw Fault(nullptr, std::string("the file is marked as ") + mark->name +
                               ", and --encoding says " + cited(encoding) + "; leave that out");
    }
    bytes.erase(0, mark->start.size());
    if (mark != marks.begin()) encoding = mark->name;
  } else if (const char* wide = unmarked_utf16(bytes);
             wide != nullptr && bare_name(wide).starts_with(bare_name(encoding))) {
    encoding = wide;
  }
  bytes = encoding.empty() ? from_unknown(std::move(bytes), mark != marks.end(), options, notes)
                           : converted(bytes, encoding);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end mark of DOS
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw Fault(nullptr, "line " + std::to_string(line_number(bytes, &bytes[zero])) +
                             " has a zero byte, so this is not a text file");
  }
  return bytes;
}

}  // namespace nearfar::io
