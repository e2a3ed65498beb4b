#include "derive/offset/descents.hpp"

#include <algorithm>
#include <numeric>

#include "support/interrupt.hpp"

namespace nearfar::derive {

Descents::Descents(const ClearanceMap& map, ClearanceMap::Side side, std::span<const double> levels)
    : map_(map), graph_(map.graph()), levels_(levels), level_starts_(levels.size() + 1) {
  std::vector<Index> chosen;
  std::vector<Range> ranges;
  chosen.reserve(graph_.half_edge_count() / 4);
  ranges.reserve(chosen.capacity());
  for (Index e = 0; e < graph_.half_edge_count(); ++e) {
    if (map.side(e) != side || map.shape(e) == ClearanceMap::Shape::at_infinity) continue;
    const auto [begin, end] = levels_of(e);
    if (begin >= end) continue;
    check_interrupt_at(chosen.size());
    chosen.push_back(e);
    ranges.emplace_back(begin, end);
    for (Index level = begin; level < end; ++level) ++level_starts_[level];
  }
  rank(chosen);
  std::partial_sum(level_starts_.begin(), level_starts_.end(), level_starts_.begin());
  candidates_.resize(level_starts_.back());
  for (Index rank = to_index(by_rank_.size()); rank-- > 0;) {
    check_interrupt_at(rank);
    const auto [begin, end] = ranges[std::exchange(by_rank_[rank], chosen[by_rank_[rank]])];
    for (Index level = begin; level < end; ++level) candidates_[--level_starts_[level]] = rank;
  }
}

/// How many levels are surely below a radius, or with `way` 1, may be.
Index Descents::levels_below(double radius, double way) const {
  const double bound = radius == HUGE_VAL ? radius : radius + way * map_.error(radius);
  return static_cast<Index>(std::ranges::lower_bound(levels_, bound) - levels_.begin());
}

/// The levels, from the first up to the second, at which a half-edge may be a descent.
Descents::Range Descents::levels_of(Index e) const {
  const Index end = levels_below(map_.origin(e).radius, 1);
  if (end == 0 || map_.shape(e) == ClearanceMap::Shape::normal) return {0, end};
  const Index begin = levels_below(map_.origin(twin(e)).radius, -1);
  if (begin == 0 || map_.shape(e) == ClearanceMap::Shape::linear || !map_.dips(e))
    return {begin, end};
  return {levels_below(graph_.gap(e).length / 2, -1), end};
}

/// Leaves in `by_rank_` each one's place in `chosen`. Only a face that has several is walked round.
void Descents::rank(std::span<const Index> chosen) {
  const planar::Arrangement& arrangement = map_.arrangement();
  face_starts_.assign(arrangement.nodes.size() + arrangement.subsegments.size() + 1, 0);
  for (const Index e : chosen) ++face_starts_[graph_.feature(e)];
  std::partial_sum(face_starts_.begin(), face_starts_.end(), face_starts_.begin());
  by_rank_.resize(chosen.size());
  for (Index i = 0; i < chosen.size(); ++i) by_rank_[--face_starts_[graph_.feature(chosen[i])]] = i;

  ranks_after_.resize(graph_.half_edge_count());
  std::vector<Index> edges;
  for (Index face = 0; face + 1 < face_starts_.size(); ++face) {
    if (face_starts_[face + 1] - face_starts_[face] < 2) continue;
    check_interrupt_at(face);
    graph_.edges_of(face, edges);
    for (const Index e : edges) ranks_after_[e] = no_index;
    for (Index rank = face_starts_[face]; rank < face_starts_[face + 1]; ++rank)
      ranks_after_[chosen[by_rank_[rank]]] = by_rank_[rank];
    Index rank = face_starts_[face];
    for (const Index e : edges) {
      if (ranks_after_[e] != no_index) by_rank_[rank++] = ranks_after_[e];
      ranks_after_[e] = rank;
    }
  }
}

bool Descents::is_descent(Index e, double level) const {
  if (!map_.starts_above(e, level)) return false;
  if (map_.shape(e) == ClearanceMap::Shape::normal || !map_.starts_above(twin(e), level))
    return true;
  return map_.shape(e) != ClearanceMap::Shape::linear && map_.dips(e) &&
         graph_.compare_gap(e, 2 * level) <= 0;
}

std::vector<Index> Descents::at(std::size_t number) const {
  std::vector<Index> descents;
  descents.reserve(level_starts_[number + 1] - level_starts_[number]);
  for (std::size_t i = level_starts_[number]; i < level_starts_[number + 1]; ++i) {
    if (is_descent(by_rank_[candidates_[i]], levels_[number])) descents.push_back(candidates_[i]);
  }
  return descents;
}

std::size_t Descents::next(std::span<const Index> descents, Index e) const {
  const Index begin = face_starts_[graph_.feature(e)];
  const Index end = face_starts_[graph_.feature(e) + 1];
  auto next = std::ranges::lower_bound(descents, end - begin < 2 ? begin : ranks_after_[e]);
  if (next == descents.end() || *next >= end) next = std::ranges::lower_bound(descents, begin);
  NEARFAR_ASSERT(next != descents.end() && *next < end);
  return static_cast<std::size_t>(next - descents.begin());
}

bool Descents::any_in_face(std::span<const Index> descents, Index feature) const {
  const auto first = std::ranges::lower_bound(descents, face_starts_[feature]);
  return first != descents.end() && *first < face_starts_[feature + 1];
}

}  // namespace nearfar::derive
