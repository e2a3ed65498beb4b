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
  Buffer<Index> level_of_edge;  ///< if asked for: how many lines pass to the right of each edge
};

/// The regions of an arrangement, each as its sides in counter-clockwise order. The unbounded ones
/// come first, and each of them starts with the side that comes from infinity. A strip between
/// parallel lines has its two sides.
struct Regions {
  Buffer<Index> sides;
  Buffer<Index> starts{0};

  explicit Regions(const Arrangement& arrangement);

  [[nodiscard]] Index count() const { return to_index(starts.size() - 1); }
  [[nodiscard]] std::span<const Index> sides_of(Index region) const {
    return {sides.data() + starts[region], sides.data() + starts[region + 1]};
  }
};

struct ArrangeOptions {
  std::size_t max_memory = 0;
  double bytes_per_edge = 150;  ///< what the whole job will take
  bool wants_levels = false;
};

/// Throws TooLarge where the nearest diagram of these lines would not fit.
Arrangement arrange(std::span<const Line> lines, const Pencils& pencils,
                    const ArrangeOptions& options);

}  // namespace nearfar::lines
