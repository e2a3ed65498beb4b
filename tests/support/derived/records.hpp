// What a record holds, by exact brute force.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// Those of one record, or with none all.
std::vector<std::size_t> sites_in(const Sites& sites, std::optional<std::size_t> record);
std::vector<Segment> sides_in(const Sites& sites, std::size_t record);
std::vector<Segment> sides_in(std::span<const Polygon> polygons);

/// Whether closed rings with these sides hold a place, outline included.
bool rings_hold(std::span<const Segment> sides, FillRule rule, Point p);
/// Whether any of them does, each by the even-odd rule.
bool polygons_hold(std::span<const Polygon> polygons, Point p);
std::optional<std::size_t> lowest_holder(const Sites& sites, FillRule rule, Point p);

/// The parts of the sides that have the fill on just one hand. Only their ends are rounded.
std::vector<Segment> boundary_of_fill(std::span<const Segment> sides, FillRule rule);

/// The distance to the nearest of them; infinite where there is none.
long double clearance(std::span<const Segment> segments, Point p);
long double gap_of(const Segment& s, const Segment& t);

}  // namespace nearfar::testing
