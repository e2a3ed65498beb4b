// A JSON document as a tree whose values know their place in the text.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nearfar::io {

/// The accessors throw Fault where the value is of another type; `what` names it in the message.
struct Json {
  enum class Type : std::uint8_t { null, boolean, number, string, array, object };

  Type type = Type::null;
  const char* at = nullptr;
  std::string key;   ///< its name in the object that holds it
  std::string text;  ///< a string's content, or how a number or boolean was written
  std::vector<Json> children;

  /// Null where this is no object or has no such member.
  [[nodiscard]] const Json* find(std::string_view name) const;
  [[nodiscard]] const Json& member(std::string_view name) const;
  [[nodiscard]] std::span<const Json> elements(const char* what) const;
  [[nodiscard]] double number() const;
  /// As compact JSON.
  [[nodiscard]] std::string written() const;
};

/// The text needs padding as for `read_json`. The outermost object's members named in `unwanted`
/// are left out. Throws Fault.
Json parse_json(std::string_view text, std::initializer_list<std::string_view> unwanted = {});

}  // namespace nearfar::io
