// The loops here write first and then count what to keep, since a branch would be mispredicted.
#include "build/points/gift_wrapping.hpp"

#include <algorithm>

#include "support/assert.hpp"

namespace nearfar::points {

// A triangulation of n points, h of them on the hull, has 3n - 3 - h edges.
bool GiftWrapping::guess(const FloatPoints& floats) {
  NEARFAR_ASSERT(floats.size() >= 4);
  return wrap(floats) && sort_edges() && count_ / 2 + outer_count_ + 3 == 3 * floats.size() &&
         close_outer_ring();
}

/// Spreads from one edge in waves, so that the searches of a wave need not wait for each other.
/// Two of them may find the same triangle, which does no harm.
bool GiftWrapping::wrap(const FloatPoints& floats) {
  std::array<std::array<std::uint8_t, FloatPoints::most>, FloatPoints::most> between;
  for (auto& row : between) row.fill(none);
  onward_.fill(none);
  Index count = 0;
  const auto half_edge = [&](Index from, Index to) {
    const Index known = between[from][to];
    const Index e = std::min(known, count);
    between[from][to] = static_cast<std::uint8_t>(e);
    between[to][from] = static_cast<std::uint8_t>(twin(e));
    node_[count] = from;
    node_[count + 1] = to;
    count += known == none ? 2 : 0;
    return e;
  };

  const Index seed = floats.size() / 2;
  const Index mate = floats.nearest_to(seed);
  if (mate == FloatPoints::nobody) return false;
  half_edge(seed, mate);
  std::array<FloatPoints::Triangle, none> wave;
  wave[0] = {seed, mate, 0};
  wave[1] = {mate, seed, 0};
  for (Index open = 2; open > 0;) {
    floats.find_apexes(std::span(wave).first(open));
    Index found = 0;
    for (Index i = 0; i < open; ++i) {
      const auto [a, b, c] = wave[i];
      wave[found] = {a, b, c};
      found += static_cast<Index>(c != FloatPoints::nobody);
    }
    const Index old_count = count;
    for (const auto [a, b, c] : std::span(wave).first(found)) {
      const Index ab = between[a][b];
      const Index bc = half_edge(b, c);
      const Index ca = half_edge(c, a);
      onward_[ab] = bc;
      onward_[bc] = ca;
      onward_[ca] = ab;
      if (count > most_half_edges) return false;
    }
    open = 0;
    for (Index e = old_count + 1; e < count; e += 2) {
      wave[open] = {node_[e], node_[twin(e)], 0};
      open += static_cast<Index>(onward_[e] == none);
    }
  }
  count_ = count;
  return true;
}

/// Sorts the edges into inner and outer. Fails where a triangle has overwritten a side of another.
bool GiftWrapping::sort_edges() {
  const auto is_open = [&](Index e) { return static_cast<Index>(onward_[e] == none); };
  const auto is_closed = [&](Index e) {
    return static_cast<Index>(onward_[onward_[onward_[e]]] == e);
  };
  Index inner = 0;
  Index outer = 0;
  for (Index e = 0; e < count_; e += 2) {
    const Index left = is_closed(e);
    const Index right = is_closed(e + 1);
    inner_[inner] = e;
    outer_[outer] = e + left;
    inner += left & right;
    outer += (left & is_open(e + 1)) | (right & is_open(e));
  }
  inner_count_ = inner;
  outer_count_ = outer;
  return outer > 0 && 2 * (inner + outer) == count_;
}

/// Fails unless the outer half-edges make one ring that passes no node twice.
bool GiftWrapping::close_outer_ring() {
  std::array<Index, FloatPoints::most> leaving;
  leaving.fill(none);
  for (const Index e : outer()) leaving[node_[e]] = e;
  Index e = outer_[0];
  for (Index i = 0; i < outer_count_; ++i) {
    if (e == none || onward_[e] != none) return false;
    e = onward_[e] = leaving[node_[twin(e)]];
  }
  return e == outer_[0];
}

}  // namespace nearfar::points
