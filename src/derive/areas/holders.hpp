// Which polygons hold the faces of a nearest diagram.
//
// The face of a subsegment lies on both its flanks, and different polygons may hold the two. Its
// boundary passes from the one to the other at each end of the subsegment: at a vertex that lies
// there, or else in the middle of a normal, which then straddles.
//
//         +-------------------+
//         |    left flank      \_
//   normal|o====================o  vertex
//         |    right flank     _/
//         +-------------------+
#pragma once

#include <array>
#include <span>

#include "derive/areas/coverage.hpp"
#include "nearfar/diagram.hpp"

namespace nearfar::derive {

class Holders {
 public:
  /// For a nearest diagram with polygons among its sites, which must outlive it. Throws TooLarge.
  Holders(const Diagram& diagram, FillRule rule, std::size_t max_memory);

  [[nodiscard]] const Coverage& coverage() const { return coverage_; }

  /// On the left of a half-edge: where it starts, and where it ends. They differ only if it
  /// straddles.
  [[nodiscard]] Hold at_start(Edge edge) const;
  [[nodiscard]] Hold at_end(Edge edge) const;
  /// At a place in the face on the left of a half-edge, or on its boundary.
  [[nodiscard]] Hold at(Edge edge, Point place) const {
    return coverage_.at(flanks_[edge.half_index()] / 2, place);
  }

  /// For the face of a subsegment: what holds its left and its right, seen forward.
  [[nodiscard]] std::array<Hold, 2> flanks_of(Face face) const;
  /// The subsegment itself, forward, with its ends just as the edges round its face have them.
  [[nodiscard]] Segment subsegment_of(Face face) const;

 private:
  Coverage coverage_;
  std::span<const Index> flanks_;
  Buffer<Hold> holds_;  // of each half-edge's flank
};

/// Throws InvalidOption where a diagram that is not a nearest one is to be filled.
void check_filled(const Diagram& diagram, bool filled);

}  // namespace nearfar::derive
