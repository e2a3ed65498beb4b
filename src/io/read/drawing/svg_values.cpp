#include "io/read/drawing/svg_values.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/read/text.hpp"
#include "io/units.hpp"

namespace nearfar::io::svg {
namespace {

std::optional<Affine> transform_named(std::string_view name, std::span<const double> n) {
  const auto slope = [&] {
    const Point direction = direction_at_degrees(n[0]);
    return direction.y / direction.x;
  };
  const bool has_pair = n.size() == 1 || n.size() == 2;
  if (name == "matrix" && n.size() == 6) return Affine{{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}};
  if (name == "translate" && has_pair) return Affine::moving({n[0], n.size() == 2 ? n[1] : 0});
  if (name == "scale" && has_pair) return Affine::scaling({n[0], n.back()});
  if (name == "rotate" && n.size() == 3)
    return Affine::moving({n[1], n[2]}) * Affine::turning(n[0]) * Affine::moving({-n[1], -n[2]});
  if (n.size() != 1) return std::nullopt;
  if (name == "rotate") return Affine::turning(n[0]);
  if (name == "skewX") return Affine{.y = {slope(), 1}};
  if (name == "skewY") return Affine{.x = {1, slope()}};
  if (name == "translateX") return Affine::moving({n[0], 0});
  if (name == "translateY") return Affine::moving({0, n[0]});
  return std::nullopt;
}

}  // namespace

std::string_view Numbers::rest() {
  while (!text_.empty() && (is_space(text_[0]) || text_[0] == ',')) text_.remove_prefix(1);
  return text_;
}

bool Numbers::has_number() {
  std::string_view ahead = rest();
  return take_number(ahead).has_value();
}

double Numbers::number() {
  std::string_view ahead = rest();
  const std::optional<double> value = take_number(ahead);
  if (!value || !(std::abs(*value) <= max_coordinate)) refuse("a number of at most 1e100");
  text_ = ahead;
  return *value;
}

Point Numbers::point() {
  const double x = number();
  return {x, number()};
}

bool Numbers::flag() {
  if (!rest().starts_with('0') && !rest().starts_with('1')) refuse("an arc's flag, 0 or 1,");
  return std::exchange(text_, text_.substr(1))[0] == '1';
}

void Numbers::refuse(const char* wanted) {
  throw Fault(at_, std::string(wanted) + " should come " +
                       (rest().empty() ? "at the end of an attribute of this element"
                                       : "where this element has " + cited(rest(), 24)));
}

// Fonts are not read, so an em is that of the usual font of 16 pixels.
double length_in(std::string_view text, double whole, const char* at) {
  constexpr double millimeter = 96 / millimeters_per_inch;
  const auto units = std::to_array<std::pair<std::string_view, double>>({{"", 1},
                                                                         {"px", 1},
                                                                         {"in", 96},
                                                                         {"mm", millimeter},
                                                                         {"cm", 10 * millimeter},
                                                                         {"q", millimeter / 4},
                                                                         {"pt", 96.0 / 72},
                                                                         {"pc", 16},
                                                                         {"em", 16},
                                                                         {"rem", 16},
                                                                         {"ex", 8}});
  Numbers numbers(text, at);
  const double value = numbers.number();
  const std::string name = lower_case(trimmed(numbers.rest()));
  if (name == "%") return value * whole / 100;
  for (const auto& [unit, pixels] : units) {
    if (unit == name) return value * pixels;
  }
  numbers.refuse("a unit, such as mm or px,");
}

Affine transform_in(std::string_view text, const char* at) {
  Affine whole;
  if (trimmed(text) == "none") return whole;
  for (Numbers numbers(text, at); !numbers.rest().empty();) {
    Numbers start = numbers;
    const std::size_t open = numbers.rest().find('(');
    if (open == std::string_view::npos) start.refuse("a transform");
    const std::string_view name = trimmed(numbers.rest().substr(0, open));
    numbers.skip(open + 1);
    std::vector<double> values;
    while (!numbers.rest().starts_with(')')) {
      values.push_back(numbers.number());
      for (const std::string_view unit : {"px", "deg"}) {  // as CSS writes them
        if (numbers.rest().starts_with(unit)) numbers.skip(unit.size());
      }
    }
    numbers.skip(1);
    const std::optional<Affine> part = transform_named(name, values);
    if (!part) start.refuse("a transform");
    whole = whole * *part;
  }
  return whole;
}

Point origin_in(std::string_view text, Point viewport, const char* at) {
  const auto take_word = [&] {
    text = trimmed(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n"));
    text.remove_prefix(word.size());
    return lower_case(word);
  };
  std::string x = take_word();
  std::string y = take_word();
  if (x.empty() || x == "initial" || x == "inherit" || x == "unset") return {0, 0};
  if (x == "top" || x == "bottom" || y == "left" || y == "right") std::swap(x, y);
  const auto place = [&](const std::string& word, double whole) {
    if (word.empty() || word == "center") return whole / 2;
    if (word == "left" || word == "top") return 0.0;
    return word == "right" || word == "bottom" ? whole : length_in(word, whole, at);
  };
  return {place(x, viewport.x), place(y, viewport.y)};
}

std::optional<Box> view_box_in(std::string_view text, const char* at) {
  Numbers numbers(text, at);
  if (numbers.rest().empty()) return std::nullopt;
  const Point low = numbers.point();
  const Point high = low + numbers.point();
  return low.x < high.x && low.y < high.y ? std::optional(Box{low, high}) : std::nullopt;
}

Affine fitting(Box view, Point size, std::string_view aspect) {
  const auto has = [&](std::string_view word) {
    return aspect.find(word) != std::string_view::npos;
  };
  const Point extent = view.high - view.low;
  Point scale{size.x / extent.x, size.y / extent.y};
  if (!has("none"))
    scale.x = scale.y = has("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const auto share = [&](const char* least, const char* most) {
    return has(least) ? 0 : has(most) ? 1 : 0.5;
  };
  const Point margin{share("xMin", "xMax") * (size.x - scale.x * extent.x),
                     share("YMin", "YMax") * (size.y - scale.y * extent.y)};
  return Affine::moving(margin) * Affine::scaling(scale) * Affine::moving(-view.low);
}

}  // namespace nearfar::io::svg
