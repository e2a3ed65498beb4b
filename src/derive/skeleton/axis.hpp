// The steps from a record's rings to its skeleton.
#pragma once

#include <span>
#include <vector>

#include "nearfar/skeleton.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

/// The edges of the medial axis, from the nearest diagram of the boundary of an even-odd fill.
/// The sites from `first_slit` on are obstacles too, but have the same fill on both hands.
std::vector<Edge> inner_axis(const Diagram& diagram, std::size_t first_slit);

/// An edge of the axis, between two vertices.
struct Link {
  Index from;
  Index to;
  Branch path;
};

/// Removes the side branches that add less than `least_reach`.
void prune(std::vector<Link>& links, std::size_t vertex_count, double least_reach);

/// Joins links end to end wherever just two meet.
std::vector<Branch> join(std::span<const Link> links, std::size_t vertex_count);

}  // namespace nearfar::derive
