// Which weighted lines can own a part of each region of their arrangement.
//
// A heavy line can own places in a region that it does not bound. But take the lines heaviest
// first. From inside a region of those so far, the way to a later line that does not cross it
// passes one of its sides, which is nearer and at least as heavy. So a line matters only to the
// regions that it splits, and each half can have no owners but that line and the owners of the
// whole.
//
// 1. Take the lines out again, lightest first, and unite the regions on both sides of each edge.
//    That gives the tree of all splits, with the whole plane at its root.
// 2. Go down the tree. Each half gets its parent's owners and the new line, builds their roof, and
//    drops those that do not show on it.
//
// There are O(n^2) splits, and one with k owners takes O(k log k) time. k is a few on any input but
// a contrived one, and never more than n.
#pragma once

#include "build/lines/arrangement.hpp"
#include "build/lines/weighted/planes.hpp"

namespace nearfar::lines {

/// The lines of the planes are those of the arrangement.
class RegionOwners {
 public:
  RegionOwners(const Sites& sites, const ArrangeOptions& options, Precedence precedence);
  RegionOwners(const RegionOwners&) = delete;
  RegionOwners& operator=(const RegionOwners&) = delete;
  ~RegionOwners() = default;

  /// The outward planes of all that show in the region, and perhaps a few more.
  [[nodiscard]] SortedPlanes of(Index region) const {
    return {planes, std::span(owners_).subspan(lists_[region].first, lists_[region].size),
            precedence_};
  }
  [[nodiscard]] Index region_of(Index side) const { return region_of_side_[side]; }
  /// A region is to the left of its side, so the outward plane rises to the right.
  [[nodiscard]] Index outward_plane(Index side) const {
    return 2 * arrangement.line_of_edge[side / 2] + twin(side) % 2;
  }

  const Pencils pencils;
  const Arrangement arrangement;
  const Regions regions;
  const WeightedPlanes planes;

 private:
  /// A node of the tree. The regions are the first nodes, and the splits follow them.
  struct Split {
    Index line;
    std::array<Index, 2> halves;  ///< to the right of the line, and to the left
  };
  struct List {
    std::size_t first;
    Index size;
  };

  [[nodiscard]] std::vector<Split> splits() const;
  void add_line(std::span<const Index> owners, Index plane, std::vector<Index>& list) const;
  void drop_hidden(std::vector<Index>& list) const;
  void pass_down(std::span<const Split> splits);

  Precedence precedence_;
  Buffer<Index> region_of_side_;
  Buffer<List> lists_;
  std::vector<Index> owners_;
};

}  // namespace nearfar::lines
