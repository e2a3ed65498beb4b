// The areas and centroids of the cells of points in a window, without drawing the cells.
#pragma once

#include <vector>

#include "derive/fit/tiles.hpp"
#include "nearfar/diagram.hpp"

namespace nearfar::derive {

struct Masses {
  std::vector<double> areas;     ///< of each site; 0 where that is within rounding of nothing
  std::vector<Point> centroids;  ///< where there is an area
  /// If they were asked for: what the window holds of each half-edge, from its start to its end.
  std::vector<Point> borders;
};

/// For a nearest diagram of points, with powers or without.
Masses masses_in(const Tile& window, const Diagram& diagram, bool with_borders);

}  // namespace nearfar::derive
