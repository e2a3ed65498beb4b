#include "io/read/encoding.hpp"

#include <iconv.h>
#include <simdjson.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  const char* name;
};

constexpr std::array<Signature, 5> marks{{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                          {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                          {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                          {"\xFF\xFE"sv, "UTF-16LE"},
                                          {"\xFE\xFF"sv, "UTF-16BE"}}};

constexpr std::array<Signature, 5> binaries{
    {{"\0\0\x27\x0A"sv, "a Shapefile; convert it with ogr2ogr -f GeoJSON"},
     {"SQLite format 3"sv, "a GeoPackage; convert it with ogr2ogr -f GeoJSON"},
     {"PK\3\4"sv, "a ZIP archive or a workbook; unpack it, or save it as CSV"},
     {"\xD0\xCF\x11\xE0"sv, "a workbook; save it as CSV"},
     {"\x1F\x8B"sv, "compressed; unpack it with gunzip"}}};

std::string converted(std::string& bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Fault(nullptr, std::string("this system cannot read ") + encoding + "; save it as UTF-8");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter.get(), &from, &unread, &to, &room);
  text.resize(text.size() - room);
  if (unread != 0) {
    text += '?';
    throw Fault(nullptr, "line " + std::to_string(line_number(text, &text.back())) + " is not " +
                             encoding + " text; save the file as UTF-8");
  }
  return text;
}

/// Unmarked UTF-16 shows in the zero bytes of its digits and separators.
const char* unmarked_encoding(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 + 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 + 4 * zeros[1]) return "UTF-16BE";
  return simdjson::validate_utf8(bytes) ? nullptr : "WINDOWS-1252";
}

}  // namespace

std::string to_utf8(std::string bytes, std::vector<std::string>& notes) {
  for (const auto& [start, name] : binaries) {
    if (bytes.starts_with(start)) throw Fault(nullptr, std::string("the file is ") + name);
  }
  const auto* mark =
      std::ranges::find_if(marks, [&](const Signature& m) { return bytes.starts_with(m.start); });
  const char* encoding = mark == marks.end() ? unmarked_encoding(bytes) : mark->name;
  if (mark != marks.end()) bytes.erase(0, mark->start.size());
  if (encoding != nullptr) {
    bytes = converted(bytes, encoding);
    if (encoding == "WINDOWS-1252"sv) notes.emplace_back("not UTF-8, so read as Windows-1252");
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end mark of DOS
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw Fault(nullptr, "line " + std::to_string(line_number(bytes, &bytes[zero])) +
                             " has a zero byte, so this is not a text file");
  }
  return bytes;
}

}  // namespace nearfar::io
