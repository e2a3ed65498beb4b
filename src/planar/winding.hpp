#pragma once

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <utility>

#include "planar/border.hpp"

namespace nearfar::planar {

/// The winding numbers at one place that are not zero. Outside of slivers there is just one.
class Winding {
 public:
  using Counts = boost::container::small_vector<std::pair<Index, int>, 1>;

  [[nodiscard]] const Counts& counts() const { return counts_; }

  void add(Index name, int turns) {
    if (name == outside) return;
    const auto entry = std::ranges::find(counts_, name, &Counts::value_type::first);
    if (entry == counts_.end()) {
      counts_.emplace_back(name, turns);
    } else if (entry->second + turns == 0) {
      counts_.erase(entry);
    } else {
      entry->second += turns;
    }
  }

  /// For the even-odd rule.
  void flip(Index name) {
    add(name, std::ranges::count(counts_, std::pair(name, 1)) == 0 ? 1 : -1);
  }

  /// The lowest name whose number is positive.
  [[nodiscard]] Index owner() const {
    Index lowest = outside;
    for (const auto& [name, turns] : counts_) lowest = turns > 0 ? std::min(lowest, name) : lowest;
    return lowest;
  }

 private:
  Counts counts_;
};

}  // namespace nearfar::planar
