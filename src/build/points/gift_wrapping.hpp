// A quick guess at the Delaunay triangulation of a few nodes, and the exact proof of that guess.
//
// Gift wrapping starts from one Delaunay edge, that of a point and its nearest neighbour. For each
// side of an edge that has no triangle yet, it searches all points for the apex that sees the edge
// under the widest angle. That is quadratic, but it runs in vectors of floats with next to no
// branch, while merges of small sets spend their time on mispredicted ones. Floats can be wrong, so
// nothing is taken on trust: the result is proved with the exact predicates, or else thrown away.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "build/points/cuts.hpp"
#include "build/points/float_points.hpp"

namespace nearfar::points {

/// Half-edges on nodes that count from 0. One region is the outer one, and the rest are triangles.
class GiftWrapping {
 public:
  /// Returns whether the triangles that it found fit together. Takes four points or more.
  bool guess(const FloatPoints& floats);

  /// Whether this is a Delaunay triangulation of all the nodes, which are those from `first` on.
  /// The geometry and the predicates are as in divide_and_conquer.hpp.
  ///
  /// Triangles that all run counter-clockwise, within a ring that is convex and winds once, cover
  /// its inside once. So they are a triangulation, and by the count of their edges it has every
  /// node. It is Delaunay's if each inner edge is.
  template <class Geometry, class Predicates>
  [[nodiscard]] bool is_delaunay(std::span<const IndexedPoint> points, Index first,
                                 const Geometry& geometry, const Predicates& predicates) const {
    for (const Index e : std::span(inner_).first(inner_count_)) {
      const auto tests = predicates.for_base(first + node_[e], first + node_[twin(e)]);
      const auto left = tests.candidate(first + apex(e));
      const auto right = tests.candidate(first + apex(twin(e)));
      if (!tests.above(left) || !tests.below(right) || tests.conflicts(right, left)) return false;
    }
    // A ring that always turns one way has one leftmost corner for each time that it winds.
    int windings = 0;
    for (const Index e : outer()) {
      const Index a = first + node_[e];
      const Index b = first + node_[twin(e)];
      const Index c = first + apex(e);
      if (geometry.orientation(a, b, c) >= 0) return false;
      windings += static_cast<int>(before(Axis::x, points[b].at, points[a].at)) &
                  static_cast<int>(before(Axis::x, points[b].at, points[c].at));
    }
    return windings == 1;
  }

  /// For each half-edge, the node that it leaves.
  [[nodiscard]] std::span<const Index> nodes() const { return {node_.data(), count_}; }
  /// For each half-edge, the one that goes on from its end with the same region on its left.
  [[nodiscard]] std::span<const Index> onward() const { return {onward_.data(), count_}; }
  /// The half-edges that have the outer region on their left.
  [[nodiscard]] std::span<const Index> outer() const { return {outer_.data(), outer_count_}; }

 private:
  static constexpr Index most_half_edges = 6 * FloatPoints::most;
  /// No half-edge. Tables have room for it, and for one triangle too many.
  static constexpr Index none = most_half_edges + 7;
  using Table = std::array<Index, none + 1>;

  [[nodiscard]] Index apex(Index e) const { return node_[twin(onward_[e])]; }

  bool wrap(const FloatPoints& floats);
  bool sort_edges();
  bool close_outer_ring();

  Table node_;
  Table onward_;
  Table outer_;
  Table inner_;  // one half of each edge between two triangles
  Index count_;
  Index outer_count_;
  Index inner_count_;
};

}  // namespace nearfar::points
