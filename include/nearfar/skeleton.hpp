// The medial axis inside polygons.
#pragma once

#include <cstddef>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

/// Set the members by name: more may follow them.
struct SkeletonOptions {
  /// Drops the side branches that add less than this to the reach of the rest. A branch adds its
  /// length, plus the clearance at its tip, less that at its foot. What is left stays connected.
  double prune = 0;
  /// How far a flattened parabola may stray; 0 is 1e-4 of the diagonal of `default_window`.
  double tolerance = 0;
  /// As in Options.
  unsigned threads = 0;
  std::size_t max_memory = 0;
  FillRule fill_rule = FillRule::even_odd;
};

/// A path from one tip or junction to the next, or a closed loop.
struct Branch {
  std::vector<Point> points;
  std::vector<double> radii;  ///< the clearance at each point
};

struct Skeleton {
  std::size_t record = 0;
  std::vector<Branch> branches;
};

/// The skeleton of each record that has a polygon, on its own and in order. Rings may run either
/// way, and a record's rings fill together. Throws Error where no record has a polygon.
std::vector<Skeleton> skeletons(const Sites& sites, const SkeletonOptions& options = {});
Skeleton skeleton(const Polygon& polygon, const SkeletonOptions& options = {});

}  // namespace nearfar
