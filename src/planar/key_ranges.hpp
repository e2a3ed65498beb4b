// An interval tree: it finds the ranges that meet a given one.
//
// A search uses it to find the few edges of a large face that lie in some direction. Rounding never
// decides which: each edge has a range that surely holds its true one, and all whose ranges are hit
// get an exact look.
#pragma once

#include <cmath>
#include <vector>

#include "planar/bearing.hpp"
#include "support/index.hpp"

namespace nearfar::planar {

class KeyRangeTree {
 public:
  struct Entry {
    KeyRange range;
    Index item;
  };

  /// If `cyclic`, the ranges are of bearings.
  KeyRangeTree(std::vector<Entry> entries, bool cyclic);

  /// Calls `visit(item)` for each range that meets `key`, perhaps more than once.
  template <class Visit>
  void for_each_hit(KeyRange key, const Visit& visit) const {
    search(0, entries_.size(), key, visit);
    if (!cyclic_ || key.low == -HUGE_VAL) return;
    for (const double shift : {-4, 4})
      search(0, entries_.size(), {key.low + shift, key.high + shift}, visit);
  }

 private:
  double set_highest(std::size_t first, std::size_t last);

  template <class Visit>
  void search(std::size_t first, std::size_t last, KeyRange key, const Visit& visit) const {
    const std::size_t middle = (first + last) / 2;
    if (first == last || highest_[middle] < key.low || entries_[first].range.low > key.high) return;
    search(first, middle, key, visit);
    const Entry& entry = entries_[middle];
    if (entry.range.low <= key.high && entry.range.high >= key.low) visit(entry.item);
    search(middle + 1, last, key, visit);
  }

  std::vector<Entry> entries_;   // by their low ends
  std::vector<double> highest_;  // of the range of which each is the middle
  bool cyclic_;
};

}  // namespace nearfar::planar
