// The edges into which lines cut each other.
#pragma once

#include <array>
#include <span>

#include "build/lines/pencils.hpp"

namespace nearfar::lines {

/// Lines are numbered as in `Pencils::sites`.
/// An edge is the part of a line between two crossings.
/// Side 2p of edge p runs forward, and side 2p + 1 back.
struct Arrangement {
  struct Side {
    Index head = no_index;  ///< the crossing that it runs to, if any
    Index next = no_index;  ///< the side that goes on from there, with the same region on its left
  };

  Buffer<Index> line_of_edge;
  Buffer<Side> sides;
  Buffer<std::array<Index, 2>> crossings;  ///< two of the lines through each
};

/// Throws TooLarge where the nearest diagram of these lines would not fit.
Arrangement arrange(std::span<const Line> lines, const Pencils& pencils, std::size_t max_memory);

}  // namespace nearfar::lines
