// The geometry of single elements of SVG. Each function throws Fault.
#pragma once

#include <pugixml.hpp>

#include "io/read/drawing/svg_values.hpp"
#include "nearfar/io/dataset.hpp"

namespace nearfar::io::svg {

struct Element {
  pugi::xml_node node;
  std::string_view name;  ///< without SVG's own prefix
  const char* at;
  Point viewport;  ///< what percentages are of

  /// Along one axis, or with null in no direction. It gives nothing where the attribute is absent
  /// or `auto`.
  [[nodiscard]] std::optional<double> length(const char* attribute, double Point::* axis) const;
  /// Of two attributes, for x and y.
  [[nodiscard]] Point pair(const char* first, const char* second, Point absent = {0, 0}) const;
  [[nodiscard]] std::optional<Box> view_box() const;
};

/// Of a path or a basic shape.
std::vector<Subpath> outline_of(const Element& element);

/// Of the root. Its box has y upward.
Schema::Page page_of(const Element& root);

}  // namespace nearfar::io::svg
