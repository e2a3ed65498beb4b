#include "derive/locate/intervals.hpp"

#include <algorithm>

namespace nearfar::derive {

IntervalSet::IntervalSet(std::vector<Entry> entries, bool cyclic)
    : entries_(std::move(entries)), highest_(entries_.size()), cyclic_(cyclic) {
  for (Entry& entry : entries_) {
    if (!(entry.interval.low <= entry.interval.high))
      entry.interval = everywhere;  // after overflow
  }
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return entry.interval.low; });
  set_highest(0, entries_.size());
}

double IntervalSet::set_highest(std::size_t first, std::size_t last) {
  if (first == last) return -HUGE_VAL;
  const std::size_t middle = (first + last) / 2;
  return highest_[middle] = std::max({entries_[middle].interval.high, set_highest(first, middle),
                                      set_highest(middle + 1, last)});
}

}  // namespace nearfar::derive
