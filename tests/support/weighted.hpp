// Seeded weights, and the validator of weighted diagrams.
#pragma once

#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// "equal", "whole" (1, 2 or 3), "uniform" (from 1 to 4) and "one-heavy" (one of those times 1e6).
std::vector<std::string> weight_families();
std::vector<double> make_weights(const std::string& family, std::size_t count,
                                 std::size_t seed = 1);

/// Gives points powers, or lines weights.
Sites weighted(Sites sites, const std::vector<double>& weights, Metric metric = Metric::l2);

/// By brute force in exact arithmetic; the lowest where several tie.
std::size_t exact_weighted_owner(const Diagram& diagram, Point place);

/// What is wrong, or an empty string. It holds the structure, the vertices and points along the
/// edges against brute force, and for powers each edge in exact arithmetic, which is a proof.
std::string fault_in_weighted(const Diagram& diagram);
/// At the sites, the vertices, and midway between sites, where ties are.
std::string fault_in_weighted(const Locator& locator, const Diagram& diagram);
/// They must cover their window, and each corner must be as near to its cell's site as to any.
std::string fault_in_weighted(const Cells& cells, const Diagram& diagram);

}  // namespace nearfar::testing
