// Cells as valid polygons that tile their window, whatever the sites were.
#pragma once

#include <span>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// How far a border may be from its true place by rounding, and by that and flattening.
struct BorderSlack {
  BorderSlack(const Cells& cells, const Diagram& diagram, const CellOptions& options);

  double rounding;
  double total;
};

/// Throws as `require` does.
void check_tiling(const Cells& cells, std::span<const Polygon> clip, double rounding);

}  // namespace nearfar::testing
