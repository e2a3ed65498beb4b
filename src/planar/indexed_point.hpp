// Points that remember their places in the input while they are sorted.
#pragma once

#include <span>

#include "nearfar/geometry.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::planar {

struct IndexedPoint {
  Point at;
  Index index;
  Index bucket;  ///< scratch space for a sort by buckets; it fills what would be padding
};

/// Fills `indexed` with the points, each with its place among them.
void number(std::span<const Point> points, std::span<IndexedPoint> indexed);

/// By x, then y, then index.
void sort_by_position(std::span<IndexedPoint> points);

/// Sorts by position, and returns the start of `points` that has the lowest index at each place.
/// The repeats are left after it.
std::span<IndexedPoint> sort_distinct(std::span<IndexedPoint> points);

}  // namespace nearfar::planar
