#pragma once

#include <span>

#include "nearfar/geometry.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::points {

/// A point with the number of its site.
struct Node {
  Point at;
  Index site;
  Index cell;  ///< in the grid by which it was last sorted
};

/// Fills `nodes` with the points, each with its place among them as its site.
void number(std::span<const Point> points, std::span<Node> nodes);

/// By x, then y, then site.
void sort_by_position(std::span<Node> nodes);

/// Sorts by position, and returns the start of `nodes` that has the lowest site at each point.
std::span<Node> sort_distinct(std::span<Node> nodes);

}  // namespace nearfar::points
