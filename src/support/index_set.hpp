#pragma once

#include <bit>
#include <cstdint>
#include <ranges>
#include <vector>

#include "support/assert.hpp"
#include "support/index.hpp"

namespace nearfar {

/// A set of numbers below a bound, which finds its lowest in a few steps. It is a tree of bits with
/// 64 children to a node, in which a bit is set where any below it is.
class IndexSet {
 public:
  explicit IndexSet(std::size_t bound) {
    do {
      bound = bound / 64 + 1;
      levels_.emplace_back(bound, 0);
    } while (bound > 1);
  }

  void set(Index member, bool is_in) {
    for (std::vector<std::uint64_t>& level : levels_) {
      NEARFAR_ASSERT(member / 64 < level.size());
      std::uint64_t& word = level[member / 64];
      const std::uint64_t bit = std::uint64_t{1} << (member % 64);
      word = is_in ? word | bit : word & ~bit;
      is_in = word != 0;
      member /= 64;
    }
  }

  /// `no_index` where the set is empty.
  [[nodiscard]] Index lowest() const {
    if (levels_.back()[0] == 0) return no_index;
    Index found = 0;
    for (const auto& level : std::views::reverse(levels_))
      found = 64 * found + static_cast<Index>(std::countr_zero(level[found]));
    return found;
  }

 private:
  std::vector<std::vector<std::uint64_t>> levels_;  // from the leaves up
};

}  // namespace nearfar
