// Measures of whole records: of each one apart, and between them. Sites keep their numbers in the
// whole input. Each function throws Error, saying why, where the question has no answer.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "nearfar/measures.hpp"

namespace nearfar {

/// For the measures of records. Set the members by name: more may follow them.
struct AreaOptions {
  /// A polygon is its area, so whatever lies inside it is at distance 0. Only the measures between
  /// records ask this.
  bool filled = false;
  FillRule fill_rule = FillRule::even_odd;
  /// As in Options.
  std::size_t max_memory = 0;
};

/// For each record, as `enclosing_circle` and `convex_hull`. One with no site has no circle, and an
/// empty hull.
std::vector<std::optional<Circle>> enclosing_circles(const Sites& sites);
std::vector<std::vector<Point>> convex_hulls(const Sites& sites);

/// For each record, the largest disk inside its polygons, if they have an area. One that can slide
/// between sides that are parallel, to within rounding, is at the middle of its stretch.
std::vector<std::optional<Circle>> inscribed_circles(const Sites& sites,
                                                     const AreaOptions& options = {});
/// The largest of those.
Circle inscribed_circle(const Sites& sites, const AreaOptions& options = {});

/// A shortest way from one record to another.
struct RecordLink {
  std::array<std::uint32_t, 2> records{};
  double distance = 0;
  Segment bridge{};  ///< from the first to the second
};

/// For each record that has a site, the link from it to the nearest other one. This and the next
/// take the nearest diagram of points or segments, and compare distances exactly.
std::vector<std::optional<RecordLink>> nearest_records(const Diagram& nearest,
                                                       const AreaOptions& options = {});

struct RecordTree {
  std::vector<RecordLink> links;  ///< from short to long, the lower record first
  double length = 0;
};

/// A minimum spanning tree of the records that have a site.
RecordTree record_tree(const Diagram& nearest, const AreaOptions& options = {});

}  // namespace nearfar
