#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "support/assert.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

/// Union and find, with each set named by its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Index find(Index a) {
    NEARFAR_ASSERT(a < parent_.size() && parent_[a] <= a);
    while (parent_[a] != a) a = parent_[a] = parent_[parent_[a]];
    return a;
  }

  /// Returns whether they were apart.
  bool unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  /// For each member, a lower one of its set, or itself if it is the lowest.
  Buffer<Index> parents() && { return std::move(parent_); }

 private:
  Buffer<Index> parent_;
};

}  // namespace nearfar
