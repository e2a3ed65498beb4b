// Boxes, and the checks on what users give for them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/cells.hpp"
#include "planar/box.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::derive {

/// These throw InvalidOption.
void check_box(Box box);
void check_tolerance(double asked);
/// The tolerance asked for, or for 0 the default in this window.
double tolerance_in(Box box, double asked);

/// The box that was asked for, or else one round the clip, or else round the sites' `bounds`.
/// Throws InvalidOption.
Box box_for(std::optional<Box> asked, const std::vector<Polygon>& clip, Box bounds);

/// What cells are cut to, and how finely.
struct Window {
  /// Checks the options, and that there is room to flatten the diagram. Throws InvalidOption and
  /// TooLarge.
  Window(const Diagram& diagram, const CellOptions& options);

  Box box{};
  std::optional<planar::PolygonTree> clip;  ///< with any limit on the distance
  bool is_empty = false;                    ///< nothing is within that limit
  double tolerance = 0;
};

/// A single cell: what the polygons cover of the box.
Cells area_of(const std::vector<Polygon>& polygons, Box box);

}  // namespace nearfar::derive
