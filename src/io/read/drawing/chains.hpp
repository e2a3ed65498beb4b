// From the loose lines and arcs of a drawing to its shapes.
#pragma once

#include <vector>

#include "nearfar/geometry.hpp"
#include "support/index.hpp"

namespace nearfar::io {

/// It repeats no point, but that a closed one ends at its start.
struct Chain {
  std::vector<Point> points;
  Index source;  ///< the lowest of the numbers of its pieces

  [[nodiscard]] bool is_ring() const {
    return points.size() > 3 && points.front() == points.back();
  }
};

/// Moves the ends of open pieces together where they are within `reach` of each other.
void snap_ends(std::vector<Chain>& pieces, double reach);
/// Removes the pieces that repeat an earlier one, either way round, and gives their number.
std::size_t remove_repeats(std::vector<Chain>& pieces);
/// Joins pieces that share ends. Where more than two meet, the way round the outside comes first.
/// The chains are in the order of their sources.
std::vector<Chain> joined(std::vector<Chain> pieces);

/// For each chain, the ring of which it is a hole, or `no_index`. A ring that lies within another,
/// clear of its sides, is a hole, unless that one is. Throws TooLarge.
std::vector<Index> nest(const std::vector<Chain>& chains, std::size_t max_memory);

/// Twice the signed area, as seen from `origin`.
double swept_area(const std::vector<Point>& points, Point origin);

}  // namespace nearfar::io
