// The few properties of an SVG element that bear on its outline.
#pragma once

#include <pugixml.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace nearfar::io::svg {

enum class Trait : std::uint8_t {
  fill,
  stroke,
  fill_rule,
  display,
  visibility,
  transform,
  transform_origin,
  transform_box,
  clip,
  mask,
  marker
};

/// What an element says of each trait; empty where it says nothing.
class Declarations {
 public:
  std::string_view operator[](Trait trait) const {
    return values_[static_cast<std::size_t>(trait)];
  }
  [[nodiscard]] bool empty() const { return values_ == decltype(values_)(); }
  void set(std::string_view name, std::string_view value);
  /// Such as "fill: none; stroke: red".
  void set_all(std::string_view text);
  void overrule_by(const Declarations& later);

 private:
  std::array<std::string_view, 11> values_;
};

/// The rules whose selector is one name, class or id, or a name with a class. It refers to its
/// text.
class StyleSheet {
 public:
  /// Gives the number of rules that bear on outlines and have a selector of another kind.
  std::size_t add(std::string_view css);
  /// From its attributes, the rules and its own style, each overruling those before.
  [[nodiscard]] Declarations of(pugi::xml_node element, std::string_view name) const;

 private:
  struct Rule {
    std::size_t order;
    Declarations declarations;
  };

  std::map<std::string_view, Rule, std::less<>> rules_;  // by selector
  std::size_t count_ = 0;
};

}  // namespace nearfar::io::svg
