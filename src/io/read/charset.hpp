// Conversion to UTF-8, and the guess at what to convert from.
#pragma once

#include <string>
#include <string_view>

namespace nearfar::io {

inline constexpr const char* western_encoding = "WINDOWS-1252";

class Converter {
 public:
  /// By its iconv name.
  explicit Converter(const std::string& encoding);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  [[nodiscard]] bool is_known() const;
  /// Moves all that it can from the front of `bytes` to the end of `text`. Requires `is_known()`.
  void convert(std::string_view& bytes, std::string& text);

 private:
  void* state_;
};

struct Guess {
  std::string encoding;
  std::string note;
};

/// For bytes that are not UTF-8. Where the signs are weak it is Windows-1252.
Guess guess_encoding(std::string_view bytes);

}  // namespace nearfar::io
