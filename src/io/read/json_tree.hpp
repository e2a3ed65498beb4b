// A JSON document as a tree whose values know their place in the text.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nearfar::io {

/// The accessors throw Fault where the value is of another type; `what` names it in the message.
struct Json {
  enum class Type : std::uint8_t { null, boolean, number, not_finite, string, array, object };

  Type type = Type::null;
  const char* at = nullptr;
  std::string key;   ///< its name in the object that holds it
  std::string text;  ///< a string's content, or how a number, NaN or boolean was written
  std::vector<Json> children;

  /// Null where this is no object or has no such member.
  [[nodiscard]] const Json* find(std::string_view name) const;
  [[nodiscard]] const Json& member(std::string_view name) const;
  [[nodiscard]] std::span<const Json> elements(const char* what) const;
  [[nodiscard]] double number() const;
  /// As compact JSON, with null for NaN and infinity.
  [[nodiscard]] std::string written() const;
};

/// Keeps its buffers from one value of a sequence to the next. The text needs `json_padding`
/// readable bytes after its end. The members throw Fault.
class JsonParser {
 public:
  JsonParser();
  ~JsonParser();

  /// Takes an object or an array off the front. Its members named in `unwanted` are left out.
  Json take(std::string_view& text, std::initializer_list<std::string_view> unwanted = {});
  /// The same, where nothing may follow.
  Json parse(std::string_view text);

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

/// Any one value, from text with no padding. Its places are of no use. Nothing, if it is broken.
std::optional<Json> parse_json_copy(std::string_view text);

}  // namespace nearfar::io
