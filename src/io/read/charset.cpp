#include "io/read/charset.hpp"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

bool is_sign_of_encoding(char c) { return !is_ascii(c) || c == '\x1B'; }

/// The first lines that are not plain ASCII. They may lie far down in a table.
std::string sample_of(std::string_view bytes) {
  constexpr std::size_t enough = 1 << 18;
  std::string sample;
  while (!bytes.empty() && sample.size() < enough) {
    const std::string_view line = take_line(bytes);
    if (std::ranges::any_of(line, is_sign_of_encoding)) sample.append(line).append("\n");
  }
  return sample;
}

std::string detected_encoding(const std::string& sample) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  if (uchardet_handle_data(detector.get(), sample.data(), sample.size()) != 0)
    throw std::bad_alloc();
  uchardet_data_end(detector.get());
  std::string name = uchardet_get_charset(detector.get());

  // Windows' supersets are what files have, and iconv's SHIFT_JIS turns a backslash into a yen.
  if (name == "SHIFT_JIS") return "CP932";
  if (name == "TIS-620" || name == "ISO-8859-11") return "CP874";
  // These two differ mainly in the capitals, which the Mac has below 0xA0.
  const auto is_mac_capital = [](char c) { return (c & 0xE0) == 0x80; };
  if (name == "MAC-CYRILLIC" && std::ranges::none_of(sample, is_mac_capital)) return "WINDOWS-1251";
  return name;
}

/// uchardet names a code page for any few accents, and has no measure of how sure it is. So its
/// word is taken only against text that makes no sense as Windows-1252: words that are nothing but
/// accents, as other scripts give, or signs such as ³ between two letters.
bool belies_western(std::string_view sample, std::string_view decoded) {
  constexpr std::string_view signs =
      "\x81\x8D\x8F\x90\x9D\xA1\xA3\xA5\xAF\xB1\xB3\xB6\xB9\xBC\xBE\xBF";
  const auto in_word = [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0xC0; };
  std::size_t high = 0;
  std::size_t in_runs = 0;
  std::size_t signs_in_words = 0;
  for (std::size_t i = 0; i + 1 < sample.size(); ++i) {
    if (is_ascii(sample[i])) continue;
    const char before = i == 0 ? ' ' : sample[i - 1];
    ++high;
    in_runs += !is_ascii(before) || !is_ascii(sample[i + 1]) ? 1 : 0;
    const bool is_sign = signs.find(sample[i]) != std::string_view::npos;
    signs_in_words += is_sign && in_word(before) && in_word(sample[i + 1]) ? 1 : 0;
  }
  // In UTF-8, Greek is the first script after Latin, and 0xE2 starts the punctuation.
  const auto starts_other_script = [](unsigned char c) { return c >= 0xCE && c != 0xE2; };
  const auto others = static_cast<std::size_t>(std::ranges::count_if(decoded, starts_other_script));
  if (4 * others >= high) return high >= 4 && 4 * in_runs >= 3 * high;
  return 50 * signs_in_words > high;
}

/// The source is a `char**` as POSIX has it, or a `const char**` as on some of the BSDs.
template <class Source>
std::size_t call(std::size_t (*convert)(iconv_t, Source, std::size_t*, char**, std::size_t*),
                 void* state, const char** from, std::size_t& unread, char*& to, std::size_t room) {
  return convert(static_cast<iconv_t>(state), const_cast<Source>(from), &unread, &to, &room);
}

}  // namespace

// A name with a slash would let iconv drop or replace characters.
Converter::Converter(const std::string& encoding)
    : state_(iconv_open("UTF-8", encoding.empty() || encoding.find('/') != std::string::npos
                                     ? "no encoding"
                                     : encoding.c_str())) {}

Converter::~Converter() {
  if (is_known()) iconv_close(static_cast<iconv_t>(state_));
}

bool Converter::is_known() const { return reinterpret_cast<std::intptr_t>(state_) != -1; }

void Converter::convert(std::string_view& bytes, std::string& text) {
  const char* from = bytes.data();
  std::size_t unread = bytes.size();
  std::array<char, 1 << 14> chunk;
  const auto step = [&](const char** source) {
    char* to = chunk.data();
    const std::size_t result = call(iconv, state_, source, unread, to, chunk.size());
    const bool wants_room = result == static_cast<std::size_t>(-1) && errno == E2BIG;
    text.append(chunk.data(), to);
    return wants_room;
  };
  while (unread != 0 && step(&from)) {
  }
  bytes.remove_prefix(bytes.size() - unread);
  step(nullptr);  // some code pages hold a letter back, in case an accent follows
}

Guess guess_encoding(std::string_view bytes) {
  const std::string sample = sample_of(bytes);
  const std::string name = detected_encoding(sample);
  const auto decoded_as = [&](const std::string& encoding) -> std::optional<std::string> {
    Converter converter(encoding);
    std::string_view rest = sample;
    std::string text;
    if (converter.is_known()) converter.convert(rest, text);
    return rest.empty() ? std::optional(text) : std::nullopt;
  };
  const std::optional<std::string> decoded = decoded_as(name);
  const std::optional<std::string> western = decoded_as(western_encoding);
  const std::string mend = "; if its text comes out wrong, name the encoding with --encoding";
  const bool differs = decoded && decoded != western;
  if (differs && (!western || name.starts_with("ISO-2022") || belies_western(sample, *decoded))) {
    return {name, "not UTF-8, so read as " + name + ", which is a guess" + mend};
  }
  return {western_encoding, "not UTF-8, so read as Windows-1252" +
                                (differs ? ", though it may be " + name : "") + mend};
}

}  // namespace nearfar::io
