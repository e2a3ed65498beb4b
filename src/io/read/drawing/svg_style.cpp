#include "io/read/drawing/svg_style.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

#include "io/read/text.hpp"

namespace nearfar::io::svg {
namespace {

/// Takes what comes before any of the marks off the text, and the mark too.
std::string_view take_until(std::string_view& text, std::string_view marks) {
  const std::string_view part = text.substr(0, text.find_first_of(marks));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

/// Trimmed, and without the comments at its start.
std::string_view uncommented(std::string_view text) {
  for (text = trimmed(text); text.starts_with("/*"); text = trimmed(text))
    text.remove_prefix(std::min(text.find("*/", 2), text.size() - 2) + 2);
  return text;
}

/// Takes a block off the text, which starts just within its opening brace.
std::string_view take_block(std::string_view& text) {
  std::size_t size = 0;
  for (std::size_t depth = 1; size < text.size(); ++size) {
    depth += text[size] == '{' ? 1 : 0;
    if (text[size] == '}' && --depth == 0) break;
  }
  const std::string_view block = text.substr(0, size);
  text.remove_prefix(std::min(text.size(), size + 1));
  return block;
}

}  // namespace

void Declarations::set(std::string_view name, std::string_view value) {
  constexpr auto names = std::to_array<std::string_view>(
      {"fill", "stroke", "fill-rule", "display", "visibility", "transform", "transform-origin",
       "transform-box", "clip-path", "mask", "marker"});
  if (name == "marker-start" || name == "marker-mid" || name == "marker-end") {
    if (trimmed(value) == "none") return;  // the other two may still be there
    name = "marker";
  }
  const auto found = std::ranges::find(names, name);
  if (found != names.end())
    values_[static_cast<std::size_t>(found - names.begin())] = trimmed(take_until(value, "!"));
}

void Declarations::set_all(std::string_view text) {
  while (!(text = uncommented(text)).empty()) {
    std::string_view declaration = take_until(text, ";");
    const std::string name = lower_case(trimmed(take_until(declaration, ":")));
    set(name, declaration);
  }
}

void Declarations::overrule_by(const Declarations& later) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (!later.values_[i].empty()) values_[i] = later.values_[i];
  }
}

std::size_t StyleSheet::add(std::string_view css) {
  std::size_t unread = 0;
  while (!(css = uncommented(css)).empty()) {
    const std::size_t end = css.find_first_of("{;");
    if (end == std::string_view::npos) break;
    const bool has_block = css[end] == '{';
    std::string_view selectors = take_until(css, "{;");
    if (!has_block) continue;  // such as @import, which is never followed
    Declarations declarations;
    declarations.set_all(take_block(css));
    if (declarations.empty() || selectors.starts_with('@')) continue;
    while (!selectors.empty()) {
      const std::string_view selector = trimmed(take_until(selectors, ","));
      if (selector.find_first_of(" \t\n>+~:[") != std::string_view::npos) {
        ++unread;
        continue;
      }
      Rule& rule = rules_[selector];
      rule.order = count_++;
      rule.declarations.overrule_by(declarations);
    }
  }
  return unread;
}

Declarations StyleSheet::of(pugi::xml_node element, std::string_view name) const {
  Declarations all;
  for (const pugi::xml_attribute attribute : element.attributes())
    all.set(attribute.name(), attribute.value());

  std::vector<std::tuple<int, std::size_t, const Declarations*>> matches;  // the weakest first
  const auto match = [&](int specificity, std::string_view tag, const char* mark,
                         std::string_view word) {
    if (rules_.empty()) return;
    const auto rule = rules_.find(std::string(tag).append(mark).append(word));
    if (rule != rules_.end())
      matches.emplace_back(specificity, rule->second.order, &rule->second.declarations);
  };
  match(0, "", "*", "");
  match(1, name, "", "");
  for (std::string_view classes = element.attribute("class").value(); !classes.empty();) {
    const std::string_view word = take_until(classes, " \t\n");
    match(2, "", ".", word);
    match(3, name, ".", word);
  }
  match(4, "", "#", element.attribute("id").value());
  match(5, name, "#", element.attribute("id").value());
  std::ranges::sort(matches);
  for (const auto& [specificity, order, declarations] : matches) all.overrule_by(*declarations);

  all.set_all(element.attribute("style").value());
  return all;
}

}  // namespace nearfar::io::svg
