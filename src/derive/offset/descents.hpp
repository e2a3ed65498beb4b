// Call a place high where its clearance is more than a level, and else low. Along an edge the
// clearance is convex. So from a high vertex, a half-edge comes down to the level at most once, and
// such a half-edge is called a descent. Exact tests say which they are.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "derive/clearance/clearance_map.hpp"

namespace nearfar::derive {

/// Files each half-edge under the levels that its range of clearance may hold, so that a level
/// never looks at the rest of the diagram. Those half-edges have ranks, which run counter-clockwise
/// round one face after another.
class Descents {
 public:
  /// Of the vertices on one side of the boundary. The levels are positive and rise.
  Descents(const ClearanceMap& map, ClearanceMap::Side side, std::span<const double> levels);

  /// The ranks of those of one level, in order.
  [[nodiscard]] std::vector<Index> at(std::size_t number) const;
  [[nodiscard]] Index half_edge(Index rank) const { return by_rank_[rank]; }

  /// The place in `descents` of the next one round the face on the left of a half-edge.
  [[nodiscard]] std::size_t next(std::span<const Index> descents, Index e) const;
  [[nodiscard]] bool any_in_face(std::span<const Index> descents, Index feature) const;

 private:
  using Range = std::pair<Index, Index>;

  [[nodiscard]] Index levels_below(double radius, double way) const;
  [[nodiscard]] Range levels_of(Index e) const;
  void rank(std::span<const Index> chosen);
  [[nodiscard]] bool is_descent(Index e, double level) const;

  const ClearanceMap& map_;
  const build::FeatureGraph& graph_;
  std::span<const double> levels_;
  Buffer<Index> by_rank_;
  Buffer<Index> face_starts_;  // among the ranks
  /// For each half-edge of a face with several ranks, the first that comes after it.
  Buffer<Index> ranks_after_;
  Buffer<Index> candidates_;  // for one level after another, the ranks that may be descents
  std::vector<std::size_t> level_starts_;
};

}  // namespace nearfar::derive
