// Borders cut exactly wherever they meet, with an owner for each region between them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planar/arrangement.hpp"
#include "planar/border.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::planar {

/// Sides are numbered as in `Incidence`.
class Subdivision {
 public:
  /// What is outside `clip`, if there is one, has no owner. Throws TooLarge.
  Subdivision(std::span<const Border> borders, const PolygonTree* clip, std::size_t max_memory);

  /// Whether the settled cells are just as they were. If not, the rest is void.
  [[nodiscard]] bool spares_settled() const { return spares_settled_; }
  /// Whether no node is a crossing that must be rounded.
  [[nodiscard]] bool is_in_doubles() const;

  [[nodiscard]] const Incidence& incidence() const { return incidence_; }
  [[nodiscard]] Index side_count() const { return to_index(owner_.size()); }
  [[nodiscard]] Index node_count() const { return to_index(arrangement_.nodes.size()); }
  /// Of the region on the left.
  [[nodiscard]] Index owner(Index side) const { return owner_[side]; }
  [[nodiscard]] bool is_border(Index side) const { return owner_[side] != owner_[twin(side)]; }
  [[nodiscard]] Index origin(Index side) const {
    return side % 2 == 0 ? arrangement_.subsegments[side / 2].from
                         : arrangement_.subsegments[side / 2].to;
  }
  /// Rounded, and with no negative zero.
  [[nodiscard]] Point at(Index node) const { return arrangement_.nodes[node].at + Point{0, 0}; }

  /// The subsegments that part two owners, with their ends in doubles. Those of one source are
  /// joined again where no other meets them, so a crossing that has come to nothing leaves no
  /// trace. With a `coarseness`, crossings go to a square grid of 2^coarseness ulps of their larger
  /// coordinate.
  [[nodiscard]] std::vector<Border> rounded_borders(std::optional<int> coarseness) const;

 private:
  bool find_owners(std::span<const Border> borders, const PolygonTree* clip,
                   std::size_t max_memory);
  void foresee(std::span<const Border> borders, Index subsegment) const;

  std::vector<Segment> segments_;  // the borders, and then the sides of the clip
  Incidence incidence_;
  Arrangement arrangement_;
  Buffer<Index> owner_;
  bool spares_settled_;
};

}  // namespace nearfar::planar
