// Winding numbers in the regions of an arrangement.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "nearfar/control.hpp"
#include "planar/arrangement.hpp"
#include "support/index_set.hpp"

namespace nearfar::planar {

/// The winding numbers of many closed chains, which count from 0, round one place.
class Winding {
 public:
  /// Which numbers mean that a chain holds the place.
  enum class Rule : std::uint8_t { positive, odd, nonzero };

  static Rule rule_for(FillRule rule) {
    return rule == FillRule::nonzero ? Rule::nonzero : Rule::odd;
  }

  Winding(std::size_t chains, Rule rule) : numbers_(chains, 0), holders_(chains), rule_(rule) {}

  void add(Index chain, int turns) {
    int& number = numbers_[chain];
    nonzero_count_ += static_cast<int>(number + turns != 0) - static_cast<int>(number != 0);
    number += turns;
    holders_.set(chain, holds(chain));
  }

  [[nodiscard]] int number(Index chain) const { return numbers_[chain]; }
  [[nodiscard]] bool holds(Index chain) const {
    const int turns = numbers_[chain];
    return rule_ == Rule::positive ? turns > 0 : rule_ == Rule::odd ? turns % 2 != 0 : turns != 0;
  }
  /// `no_index` where none holds the place.
  [[nodiscard]] Index lowest_holder() const { return holders_.lowest(); }
  [[nodiscard]] int nonzero_count() const { return nonzero_count_; }

 private:
  std::vector<int> numbers_;
  IndexSet holders_;
  Rule rule_;
  int nonzero_count_ = 0;
};

/// What a step up across a segment adds to the winding number of its chain.
inline int turns_above(const Segment& segment) {
  return precedes(segment.start, segment.end) ? 1 : -1;
}

/// Walks from the outer region to both sides of every subsegment, so that one Winding serves for
/// all regions, however deeply chains overlap. It calls `cross(subsegment, way)` as it steps up (1)
/// or down (-1) across one, and `visit(side)` once for each side while it is in the region on its
/// left.
///
/// The region below a subsegment is the one above `Incidence::below`. That makes the subsegments a
/// tree, and this is a walk round it.
template <class Cross, class Visit>
void for_each_side(const Incidence& incidence, const Cross& cross, const Visit& visit) {
  const Index count = to_index(incidence.below.size());
  Buffer<Index> first_above(count, no_index);
  Buffer<Index> sibling(count);
  Index next = no_index;
  for (Index s = count; s-- > 0;) {
    const Index below = incidence.below[s];
    sibling[s] = std::exchange(below == no_index ? next : first_above[below], s);
  }
  while (next != no_index) {
    check_interrupt();
    Index s = next;
    visit(2 * s + 1);
    cross(s, 1);
    visit(2 * s);
    for (next = first_above[s]; next == no_index && s != no_index; s = incidence.below[s]) {
      cross(s, -1);
      next = sibling[s];
    }
  }
}

}  // namespace nearfar::planar
