#include "io/read/drawing/svg_elements.hpp"

#include <algorithm>

#include "io/read/text.hpp"
#include "io/units.hpp"
#include "planar/arcs.hpp"
#include "support/assert.hpp"

namespace nearfar::io::svg {
namespace {

/// Where one is given, the other is the same.
Point radii_of(const Element& element) {
  const std::optional<double> x = element.length("rx", &Point::x);
  const std::optional<double> y = element.length("ry", &Point::y);
  return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
}

Point not_negative(Point size, const Element& element) {
  if (size.x < 0 || size.y < 0) throw Fault(element.at, "this shape has a negative size");
  return size;
}

Stroke rectangle_of(const Element& element) {
  const Point low = element.pair("x", "y");
  const Point size = not_negative(element.pair("width", "height"), element);
  const Point high = low + size;
  Point radii = not_negative(radii_of(element), element);
  radii = {std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)};
  if (radii.x == 0 || radii.y == 0) radii = {0, 0};
  const Point near = low + radii;
  const Point far{radii.x == size.x / 2 ? near.x : high.x - radii.x,
                  radii.y == size.y / 2 ? near.y : high.y - radii.y};
  Stroke stroke{{near.x, low.y}};
  const auto round_corner = [&](Point start, Point center, Point end) {
    stroke.line_to(start);
    if (radii.x == 0) return;
    stroke.steps.push_back(
        {end, EllipticArc{center, start - center, end - center, planar::quarter_turn}});
  };
  round_corner({far.x, low.y}, {far.x, near.y}, {high.x, near.y});
  round_corner({high.x, far.y}, far, {far.x, high.y});
  round_corner({near.x, high.y}, {near.x, far.y}, {low.x, far.y});
  round_corner({low.x, near.y}, near, stroke.start);
  return stroke;
}

std::vector<Subpath> chain_of(const Element& element) {
  Numbers numbers(element.node.attribute("points").value(), element.at);
  if (numbers.rest().empty()) return {};
  Stroke stroke{numbers.point()};
  while (!numbers.rest().empty()) stroke.line_to(numbers.point());
  return {{std::move(stroke), element.name == "polygon"}};
}

}  // namespace

std::optional<double> Element::length(const char* attribute, double Point::* axis) const {
  const std::string_view text = trimmed(node.attribute(attribute).value());
  if (text.empty() || text == "auto") return std::nullopt;
  return length_in(
      text, axis == nullptr ? nearfar::length(viewport) / std::numbers::sqrt2 : viewport.*axis, at);
}

Point Element::pair(const char* first, const char* second, Point absent) const {
  return {length(first, &Point::x).value_or(absent.x),
          length(second, &Point::y).value_or(absent.y)};
}

std::optional<Box> Element::view_box() const {
  return view_box_in(node.attribute("viewBox").value(), at);
}

std::vector<Subpath> outline_of(const Element& element) {
  const std::string_view name = element.name;
  if (name == "path") return path_in(element.node.attribute("d").value(), element.at);
  if (name == "polyline" || name == "polygon") return chain_of(element);
  if (name == "rect") return {{rectangle_of(element), true}};
  if (name == "line") return {{{element.pair("x1", "y1"), {{element.pair("x2", "y2")}}}}};
  NEARFAR_ASSERT(name == "circle" || name == "ellipse");
  const double radius = element.length("r", nullptr).value_or(0);
  const auto [x, y] =
      not_negative(name == "circle" ? Point{radius, radius} : radii_of(element), element);
  return {{Stroke::ellipse(element.pair("cx", "cy"), {x, 0}, {0, y}), true}};
}

// Where the view box has another shape than the page, the page shows more or less than that.
Schema::Page page_of(const Element& root) {
  constexpr double pixel = millimeters_per_inch / 96;
  const std::optional<Box> view = root.view_box();
  Schema::Page page{{pixel, pixel},
                    view,
                    root.node.attribute("width").value(),
                    root.node.attribute("height").value()};
  const auto stated = [&](const char* attribute, const std::string& text) {
    return trimmed(text).ends_with('%') ? 0 : root.length(attribute, &Point::x).value_or(0);
  };
  Point size{stated("width", page.width), stated("height", page.height)};
  if (view && (size.x > 0 || size.y > 0)) {
    const Point extent = view->high - view->low;
    if (size.x <= 0) size.x = size.y * extent.x / extent.y;
    if (size.y <= 0) size.y = size.x * extent.y / extent.x;
    const Affine map = fitting(*view, size, root.node.attribute("preserveAspectRatio").value());
    const Point shown{size.x / map.x.x, size.y / map.y.y};
    page.millimeters = pixel * Point{map.x.x, map.y.y};
    const Point low{-map.origin.x / map.x.x, -map.origin.y / map.y.y};
    if (magnitude(shown - extent) > 1e-9 * magnitude(extent)) page.box = Box{low, low + shown};
  } else if (size.x > 0 && size.y > 0) {
    page.box = Box{{0, 0}, size};
  }
  if (const auto box = page.box)
    page.box = Box{{box->low.x, -box->high.y}, {box->high.x, -box->low.y}};
  return page;
}

}  // namespace nearfar::io::svg
