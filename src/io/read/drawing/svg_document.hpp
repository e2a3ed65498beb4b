// The shapes that an SVG document draws. Nothing but its own text is ever opened: pugixml loads no
// entity, and a reference leads only to an id in this document.
#pragma once

#include <string>
#include <vector>

#include "io/read/drawing/svg_values.hpp"
#include "io/read/drawing/tally.hpp"
#include "nearfar/io/dataset.hpp"

namespace nearfar::io::svg {

struct DrawnShape {
  std::vector<Subpath> subpaths;
  FillRule fill_rule;
  bool shows_as_area;  ///< even where it is left open
  std::string id;
  const char* at;
};

struct Drawing {
  std::vector<DrawnShape> shapes;  ///< in the root's own units, with y upward
  Omissions omissions;
  Schema::Page page;
};

/// Throws Fault.
Drawing drawing_in(std::string_view text);

}  // namespace nearfar::io::svg
