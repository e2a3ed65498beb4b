// A Delaunay triangulation, laid out for finding a place and the circles round it.
#pragma once

#include <span>
#include <vector>

#include "planar/indexed_point.hpp"
#include "support/buffer.hpp"

namespace nearfar::derive {

/// The cotangent of the angle at `apex` from a to b, which lie counter-clockwise as seen from it.
/// It is good to 2^-40 of the larger of itself and 1, but that it is at most 1e250 in magnitude.
double cotangent(Point apex, Point a, Point b);

/// Triangle t has the sides 3t, 3t + 1 and 3t + 2, counter-clockwise.
class TriangleMesh {
 public:
  struct Side {
    Index from;
    Index twin;        ///< `no_index` on the hull
    double cotangent;  ///< of the angle opposite
  };

  /// The points are distinct, and not all on a line. They are put in a new order. Throws TooLarge.
  TriangleMesh(std::span<planar::IndexedPoint> points, std::size_t max_memory);

  static Index next(Index side) { return side % 3 == 2 ? side - 2 : side + 1; }
  const Side& operator[](Index side) const { return sides_[side]; }
  [[nodiscard]] Point start(Index side) const { return points_[sides_[side].from]; }

  struct Place {
    enum class Kind : std::uint8_t { inside, at_start, on_side, outside };
    Kind kind;
    /// Of a triangle that holds the place, or with `outside` a side of the hull that faces it. For
    /// a place inside, the triangle does not depend on the way there.
    Index side;
  };
  /// `hint` is a side near the place, or `no_index`. This is exact.
  [[nodiscard]] Place find(Point place, Index hint) const;

 private:
  void sort_in_tree(std::span<planar::IndexedPoint> points, std::size_t first);
  [[nodiscard]] Index side_near(Point place) const;

  std::vector<Point> points_;        // as a k-d tree, with the root of each range in its middle
  std::vector<bool> cuts_across_x_;  // for each such root
  Buffer<Index> side_from_;          // for each point
  Buffer<Side> sides_;
};

}  // namespace nearfar::derive
