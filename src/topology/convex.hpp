// The triangulation of nodes that stand counter-clockwise round a convex polygon, in O(n log n).
//
// The nodes are numbered round the polygon. Each half of a range of them is triangulated alone. The
// edge between the two middle nodes is a side of the polygon, so the merge starts there with no
// search for a tangent. No node ever falls inside the hull, so none has to be removed.
//
//         first              last - 1          first ------------ last - 1
//           | `.            .' |                 | `.   cross    .' |
//           |   `.        .'   |        =>       |   `. edges  .'   |
//           o-- middle-1  middle--o              o-- middle-1--middle--o
#pragma once

#include "support/parallel.hpp"
#include "topology/merge.hpp"

namespace nearfar::topology {

/// `conflict(a, b, c, d)`, for nodes a, b, c in counter-clockwise order, is positive where d
/// conflicts with their triangle, zero for a tie, and otherwise negative.
template <class Conflict>
class ConvexTriangulator {
 public:
  static constexpr Index density = 2;  ///< k nodes have at most 2k - 3 edges

  ConvexTriangulator(Mesh& mesh, const Conflict& conflict) : mesh_(mesh), conflict_(conflict) {}

  [[nodiscard]] bool saw_tie() const { return saw_tie_; }

  /// Returns the edge from `first` to `last - 1`, which has the outer region on its left.
  Index build(Index first, Index last, Pool& pool) {
    if (last - first < 2) return no_index;
    const Index middle = first + (last - first) / 2;
    Index left = no_index;
    Index right = no_index;
    if (last - first < worth_a_task) {
      left = build(first, middle, pool);
      right = build(middle, last, pool);
    } else {
      ConvexTriangulator other(mesh_, conflict_);
      Pool other_pool = Pool::for_nodes(middle, last, density);
      pool = Pool::for_nodes(first, middle, density);
      in_parallel([&] { left = build(first, middle, pool); },
                  [&] { right = other.build(middle, last, other_pool); });
      mesh_.pour(other_pool, pool);
      saw_tie_ |= other.saw_tie_;
    }
    const Slot from{middle - 1, left == no_index ? no_index : mesh_.oprev(twin(left))};
    return merge_upward(mesh_, pool, *this, mesh_.connect(from, {middle, right}, pool));
  }

  /// On a convex chain, orientation is the cyclic order of the numbers.
  struct BaseTests {
    ConvexTriangulator& owner;
    Index left;
    Index right;

    [[nodiscard]] Index candidate(Index node) const { return node; }
    [[nodiscard]] bool above(Index node) const { return node < left || node > right; }
    [[nodiscard]] bool conflicts(Index rival, Index apex) const {
      if (!above(rival)) return false;
      const int sign = owner.conflict_(left, right, apex, rival);
      if (sign == 0) owner.saw_tie_ = true;
      return sign > 0;
    }
  };
  BaseTests for_base(Index left, Index right) { return {*this, left, right}; }

 private:
  static constexpr Index worth_a_task = 8192;

  Mesh& mesh_;
  const Conflict& conflict_;
  bool saw_tie_ = false;
};

template <class Conflict>
Triangulation triangulate_convex(Index count, const Conflict& conflict) {
  if (count < 2) return {};
  constexpr Index density = ConvexTriangulator<Conflict>::density;
  Mesh mesh(std::size_t{density} * count);
  Pool pool = Pool::for_nodes(0, count, density);
  ConvexTriangulator<Conflict> triangulator(mesh, conflict);
  const Index top = triangulator.build(0, count, pool);
  const Index outer = mesh.compact(pool, twin(top));
  return {std::move(mesh), outer, triangulator.saw_tie()};
}

}  // namespace nearfar::topology
