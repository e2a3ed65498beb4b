// The sides of some polygons, in a tree of boxes.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/geometry.hpp"
#include "planar/bearing.hpp"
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
  void search(const Test& may_matter, const Visit& visit) const {
    descend([&](std::size_t node) { return may_matter(boxes_[node]); }, visit);
  }

  /// The same for sides that matter only if they meet the convex hull of `corners`. Long slanting
  /// sides have large boxes, and this still passes over those that lie apart from it.
  template <class Test, class Visit>
  void search(std::span<const Point> corners, const Test& may_matter, const Visit& visit) const {
    descend([&](std::size_t node) { return may_matter(boxes_[node]) && may_meet(node, corners); },
            visit);
  }

  /// Whether the point is on a side, or inside a polygon by the even-odd rule. This is exact.
  [[nodiscard]] bool contains(Point p) const;
  /// Whether all of the box is inside, or none. Gives nothing where a side meets it, and where a
  /// few hundred steps do not tell, as they may not within nested rings.
  [[nodiscard]] std::optional<bool> plainly_contains(Box box) const;

 private:
  /// Holds the sides of a node. It runs along the longest of them.
  struct Strip {
    Point along{1, 0};
    KeyRange across{HUGE_VAL, -HUGE_VAL};

    /// A range that holds the exact `cross(along, p)`.
    [[nodiscard]] KeyRange across_at(Point p) const;
  };

  template <class Test, class Visit>
  void descend(const Test& enters, const Visit& visit, std::size_t node = 1) const {
    if (boxes_[node].low.x > boxes_[node].high.x || !enters(node)) return;
    if (node >= leaves_) return visit(sides_[node - leaves_]);
    descend(enters, visit, 2 * node);
    descend(enters, visit, 2 * node + 1);
  }

  void add_strips();
  /// False only where the convex hull of the corners surely misses the node's strip.
  [[nodiscard]] bool may_meet(std::size_t node, std::span<const Point> corners) const;
  [[nodiscard]] std::array<Side, 2> shortcuts(std::size_t node) const;

  /// These take one from `steps` for each box that they look at, and are void once it is negative.
  [[nodiscard]] bool meets(Box box, long& steps) const;
  [[nodiscard]] bool contains(Point p, long& steps) const;

  std::vector<Side> sides_;
  std::vector<Index> ring_starts_;  // for each side, the first of its ring
  std::size_t leaves_;
  std::vector<Box> boxes_;     // as in a binary heap, from 1
  std::vector<Strip> strips_;  // likewise, but for the leaves
};

}  // namespace nearfar::planar
