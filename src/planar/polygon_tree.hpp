// The sides of some polygons, in a tree of boxes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/geometry.hpp"
#include "planar/box.hpp"
#include "support/index.hpp"

namespace nearfar::planar {

class PolygonTree {
 public:
  struct Side {
    Segment segment;
    Index polygon;
  };

  /// Throws InvalidOption for a coordinate that is not finite or is beyond the limit.
  explicit PolygonTree(std::span<const Polygon> polygons);

  [[nodiscard]] std::span<const Side> sides() const { return sides_; }
  [[nodiscard]] Box bounds() const { return boxes_[1]; }

  /// Calls `visit(side)` for each side that passes `may_matter(box)`, as all boxes round it must.
  template <class Test, class Visit>
  void search(const Test& may_matter, const Visit& visit, std::size_t node = 1) const {
    if (boxes_[node].low.x > boxes_[node].high.x || !may_matter(boxes_[node])) return;
    if (node >= leaves_) return visit(sides_[node - leaves_]);
    search(may_matter, visit, 2 * node);
    search(may_matter, visit, 2 * node + 1);
  }

  /// Whether the point is on a side, or inside a polygon by the even-odd rule. This is exact.
  [[nodiscard]] bool contains(Point p) const;
  /// Whether all of the box is inside, or none. Gives nothing where a side meets it, and where a
  /// few hundred steps do not tell, as they may not beside a comb or within nested rings.
  [[nodiscard]] std::optional<bool> plainly_contains(Box box) const;

 private:
  /// These take one from `steps` for each box that they look at, and are void once it is negative.
  [[nodiscard]] bool meets(Box box, long& steps) const;
  [[nodiscard]] bool contains(Point p, long& steps) const;
  std::vector<Side> sides_;
  std::size_t leaves_;
  std::vector<Box> boxes_;  // as in a binary heap, from 1
};

}  // namespace nearfar::planar
