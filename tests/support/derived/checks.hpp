// The validators of derived results. Each holds one result against brute force, and gives what is
// wrong, or an empty string. Where a function may throw Error, no value stands for that.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// Exactly, at these queries and at those of `places_to_try`.
std::string fault_in(const Locator& locator, const Diagram& diagram,
                     const LocatorOptions& options = {}, std::span<const Point> queries = {});
std::string fault_in(const SpanLocator& locator, const Sites& points);

/// Valid polygons that tile the window, each with the places that the exact rules give it.
std::string fault_in(const Cells& cells, const Diagram& diagram, const CellOptions& options = {});
/// These two take the cells as right.
std::string fault_in_neighbors(const std::vector<std::vector<std::uint32_t>>& neighbors,
                               const Cells& cells, const Diagram& diagram,
                               const CellOptions& options);
std::string fault_in(const CellAreas& areas, const Cells& cells);

std::string fault_in(const std::vector<Triangle>& triangles, const Diagram& diagram);
/// Unpruned, with the tolerance that was asked for.
std::string fault_in(const Skeleton& skeleton, const Sites& sites, const SkeletonOptions& options);

/// Against the best pair among the points of the unpruned graph. It is not extended.
std::string fault_in(const Centerline& centerline, const SkeletonGraph& graph, double tolerance);
/// One record's offset, or all records' where that is outward.
std::string fault_in(const Offset& offset, const Sites& sites, const OffsetOptions& options);

std::string fault_in_smallest(const Circle& circle, const Diagram& farthest);
std::string fault_in_largest_empty(const std::optional<Circle>& circle, const Diagram& nearest,
                                   const Region& region);
std::string fault_in_inscribed(const std::optional<Circle>& circle, const Sites& sites,
                               std::size_t record, FillRule rule);
std::string fault_in(const std::optional<Annulus>& ring, const Sites& points);

/// These two are of one record, or with none of all sites.
std::string fault_in_enclosing(const std::optional<Circle>& circle, const Sites& sites,
                               std::optional<std::size_t> record = {});
std::string fault_in_hull(std::span<const Point> hull, const Sites& sites,
                          std::optional<std::size_t> record = {});

std::string fault_in(const Gap& gap, const Sites& sites);
std::string fault_in(const std::vector<Neighbor>& neighbors, const Sites& points);
std::string fault_in(const SpanningTree& tree, const Sites& points);
std::string fault_in(const std::vector<std::optional<RecordLink>>& links, const Sites& sites,
                     const AreaOptions& options);
std::string fault_in(const RecordTree& tree, const Sites& sites, const AreaOptions& options);

}  // namespace nearfar::testing
