// Bends segments, by rounding alone, until they meet only at points that doubles hold.
#pragma once

#include <vector>

#include "segments/cutting/network.hpp"

namespace nearfar::derive {

/// A plane graph with straight edges between doubles.
struct Noding {
  std::vector<Segment> pieces;
  std::vector<Index> source;  ///< for each piece, the segment that it is part of and runs along
  Buffer<segments::Node> nodes;
  Buffer<segments::Stretch> stretches;
  segments::Layering layering;

  /// Points on the box stay on it. Throws Error if it does not come to rest.
  Noding(std::vector<Segment> segments, Box box);

 private:
  void split_at_nodes(Box box, double grid);
};

}  // namespace nearfar::derive
