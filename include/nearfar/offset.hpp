// Offsets: all that is within a distance of a shape, or all of a polygon that is clear of its
// outline by one.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "nearfar/error.hpp"
#include "nearfar/sites.hpp"

namespace nearfar {

/// Which offsets to make: give `distances` or `every`. Set the members by name: more may follow.
struct OffsetOptions {
  /// A positive D gives all within D of the record, with its polygons filled. A negative one gives
  /// all of its polygons that is at least -D from their outline. 0 gives the polygons themselves.
  std::vector<double> distances = {};
  /// The distances -every, -2 every, ..., for each record up to its last offset that is not empty.
  double every = 0;
  /// All records count as one, filled as their exact union.
  bool merge = false;
  /// How far the polygons' chords may stray from their arcs; 0 is 1e-3 of each distance.
  double tolerance = 0;
  FillRule fill_rule = FillRule::even_odd;
  /// As in Options.
  unsigned threads = 0;
  std::size_t max_memory = 0;
};

struct Offset {
  std::optional<std::size_t> record;  ///< absent where all were merged
  double distance = 0;
  /// Valid as the OGC defines it, and none where the offset has no area. Outlines run
  /// counter-clockwise and holes clockwise, and each ring repeats its first corner.
  std::vector<Polygon> polygons;
  /// The same border with true arcs, and with the offset on its left. Which rings there are is
  /// decided exactly, so one may be too thin to show among the polygons.
  std::vector<Contour> contours;
};

/// By record, and then in the order of the distances. Each record takes one diagram, and then each
/// distance takes time only for its own result. Throws InvalidOption, also for infinite lines and
/// weights, and TooLarge.
std::vector<Offset> offsets(const Sites& sites, const OffsetOptions& options);
/// One offset of one shape, with the default options.
Offset offset(const Geometry& shape, double distance);

}  // namespace nearfar
