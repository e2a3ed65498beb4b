#include "planar/key_ranges.hpp"

#include <algorithm>

namespace nearfar::planar {

KeyRangeTree::KeyRangeTree(std::vector<Entry> entries, bool cyclic)
    : entries_(std::move(entries)), highest_(entries_.size()), cyclic_(cyclic) {
  for (Entry& entry : entries_) {
    if (!(entry.range.low <= entry.range.high)) entry.range = everywhere;  // after overflow
  }
  std::ranges::stable_sort(entries_, {}, [](const Entry& entry) { return entry.range.low; });
  set_highest(0, entries_.size());
}

double KeyRangeTree::set_highest(std::size_t first, std::size_t last) {
  if (first == last) return -HUGE_VAL;
  const std::size_t middle = (first + last) / 2;
  return highest_[middle] = std::max({entries_[middle].range.high, set_highest(first, middle),
                                      set_highest(middle + 1, last)});
}

}  // namespace nearfar::planar
