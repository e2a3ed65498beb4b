// The borders between cells, as segments.
#pragma once

#include <vector>

#include "derive/cells/cell_map.hpp"
#include "derive/tracer.hpp"

namespace nearfar::derive {

using planar::Border;

/// They are accurate within a box, but are not cut to it, and rounding may leave one no length.
struct Borders {
  /// Each is an edge of the diagram, a chord of one, or a part of a polygon's outline.
  std::vector<Border> plain;
  /// Those in and round divided wedges, which are cut where rounded bisectors meet them.
  std::vector<Border> of_wedges;
};
Borders borders_near(const CellMap& cell_map, Box box, double tolerance);

/// The borders within the box. Those of each cell form chains that are closed or end on the box,
/// however the coordinates were rounded.
std::vector<Border> borders_within(const CellMap& cell_map, Box box, double tolerance);

/// Those along one edge, in its direction, even where they have one cell on both sides.
std::vector<Border> borders_of(Edge edge, const CellMap& cell_map, const Tracer& tracer,
                               double tolerance);

/// The same borders, seen from the other end.
void reverse(std::vector<Border>& borders);

}  // namespace nearfar::derive
