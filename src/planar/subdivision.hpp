// Borders cut exactly wherever they meet, with an owner for each region between them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planar/arrangement.hpp"
#include "planar/border.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::planar {

/// Only what is in `clip` and not in `hole` has an owner. Either may be absent.
struct Mask {
  const PolygonTree* clip = nullptr;
  std::optional<Box> hole = std::nullopt;
};

/// The borders of each name must form closed chains. A region's owner is the lowest name whose
/// chains wind round it counter-clockwise, or else `outside`. Sides are numbered as in `Incidence`.
class Subdivision {
 public:
  /// Throws TooLarge.
  Subdivision(std::span<const Border> borders, const Mask& mask, std::size_t max_memory);
  Subdivision(const Subdivision&) = delete;
  Subdivision& operator=(const Subdivision&) = delete;
  ~Subdivision() = default;

  /// Whether the settled regions are just as they were.
  [[nodiscard]] bool spares_settled() const { return spares_settled_; }
  /// Whether no node is a crossing that must be rounded.
  [[nodiscard]] bool is_in_doubles() const;

  [[nodiscard]] const Incidence& incidence() const { return incidence_; }
  [[nodiscard]] Index side_count() const { return to_index(owner_.size()); }
  [[nodiscard]] Index node_count() const { return to_index(arrangement_.nodes.size()); }
  /// Of the region on the left.
  [[nodiscard]] Index owner(Index side) const { return owner_[side]; }
  [[nodiscard]] bool is_border(Index side) const { return owner_[side] != owner_[twin(side)]; }
  [[nodiscard]] Index origin(Index side) const { return arrangement_.origin(side); }
  /// Rounded, and with no negative zero.
  [[nodiscard]] Point at(Index node) const { return arrangement_.nodes[node].at + Point{0, 0}; }

  /// The subsegments that part two owners, with their ends in doubles. Those of one source are
  /// joined again where no other meets them, so a crossing that has come to nothing leaves no
  /// trace.
  [[nodiscard]] std::vector<Border> rounded_borders() const;

 private:
  void find_owners(std::span<const Border> borders, const Mask& mask);

  std::vector<Segment> segments_;  // the borders, the sides of the clip, and those of the hole
  Incidence incidence_;
  Arrangement arrangement_;
  Buffer<Index> owner_;
  bool spares_settled_ = true;
};

}  // namespace nearfar::planar
