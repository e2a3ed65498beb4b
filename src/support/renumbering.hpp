// New numbers for the rows of a table, once some are dropped and the rest close up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

/// It takes one byte a row, so that even a large one stays in the cache.
class Renumbering {
 public:
  explicit Renumbering(std::size_t count) : rank_(count, 0) {}

  void drop(Index row) { rank_[row] = dropped; }
  [[nodiscard]] bool is_dropped(Index row) const { return rank_[row] == dropped; }

  /// Call it after the last `drop`. Returns how many rows are left.
  Index close_up() {
    Index count = 0;
    first_.reserve(rank_.size() / group + 1);
    for (std::size_t begin = 0; begin < rank_.size(); begin += group) {
      first_.push_back(count);
      std::uint8_t kept = 0;
      for (std::uint8_t& rank :
           std::span(rank_).subspan(begin, std::min(group, rank_.size() - begin))) {
        const bool stays = rank != dropped;
        rank |= kept;
        kept += static_cast<std::uint8_t>(stays);
      }
      count += kept;
    }
    return count;
  }

  /// What a hot loop needs after that, small enough for its registers.
  struct View {
    const std::uint8_t* rank;
    const Index* first;

    [[nodiscard]] bool is_dropped(Index row) const { return rank[row] == dropped; }
    Index operator[](Index row) const { return first[row / group] + rank[row]; }
  };
  [[nodiscard]] View view() const { return {rank_.data(), first_.data()}; }

  /// Of a row that stays.
  Index operator[](Index row) const { return view()[row]; }

  /// Moves the rows that stay to their new places. A row is `Width` items.
  template <std::size_t Width, class Items>
  void apply_to(Items& items) const {
    NEARFAR_ASSERT(items.size() == Width * rank_.size());
    std::size_t kept = 0;
    for (std::size_t row = 0; row < rank_.size(); ++row) {
      for (std::size_t i = 0; i < Width; ++i) items[kept + i] = items[Width * row + i];
      kept += Width * static_cast<std::size_t>(rank_[row] != dropped);
    }
    items.resize(kept);
  }

 private:
  static constexpr std::size_t group = 128;
  static constexpr std::uint8_t dropped = 255;

  Buffer<std::uint8_t> rank_;  // among those of its group that stay
  Buffer<Index> first_;        // the first new number of each group
};

}  // namespace nearfar
