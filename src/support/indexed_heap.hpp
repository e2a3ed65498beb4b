// A priority queue from which any entry can be taken back.
#pragma once

#include <algorithm>
#include <utility>

#include "support/assert.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

/// Each Entry has an `id` of its own. `before(a, b)` is a strict order, and the top comes first.
/// The entries lie in the heap itself, four to a parent, so it seldom misses the cache.
template <class Entry, class Before>
class IndexedHeap {
 public:
  IndexedHeap(std::size_t id_count, Before before)
      : place_of_(id_count, no_index), before_(std::move(before)) {
    entries_.reserve(id_count);
  }

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const Entry& top() const {
    NEARFAR_ASSERT(!empty());
    return entries_.front();
  }

  void push(const Entry& entry) {
    NEARFAR_ASSERT(entry.id < place_of_.size() && place_of_[entry.id] == no_index);
    entries_.push_back(entry);
    rise(entries_.size() - 1, entry);
  }

  /// Does nothing if the id is not here.
  void erase(Index id) {
    NEARFAR_ASSERT(id < place_of_.size());
    std::size_t hole = std::exchange(place_of_[id], no_index);
    if (hole == no_index) return;
    NEARFAR_ASSERT(entries_[hole].id == id);
    const Entry last = entries_.back();
    entries_.pop_back();
    if (last.id == id) return;
    // The last entry most likely belongs low down. So the hole sinks to a leaf without a look at
    // that entry, which then rises from there.
    for (std::size_t first = 4 * hole + 1; first < entries_.size(); first = 4 * hole + 1) {
      std::size_t best = first;
      for (std::size_t child = first + 1; child < std::min(first + 4, entries_.size()); ++child) {
        if (before_(entries_[child], entries_[best])) best = child;
      }
      put(std::exchange(hole, best), entries_[best]);
    }
    rise(hole, last);
  }

 private:
  void rise(std::size_t hole, const Entry& entry) {
    for (; hole > 0 && before_(entry, entries_[(hole - 1) / 4]); hole = (hole - 1) / 4)
      put(hole, entries_[(hole - 1) / 4]);
    put(hole, entry);
    NEARFAR_ASSERT(precedes_its_children(hole));
  }

  [[nodiscard]] bool precedes_its_children(std::size_t place) const {
    const std::size_t end = std::min(4 * place + 5, entries_.size());
    for (std::size_t child = 4 * place + 1; child < end; ++child) {
      if (before_(entries_[child], entries_[place])) return false;
    }
    return true;
  }

  void put(std::size_t place, const Entry& entry) {
    entries_[place] = entry;
    place_of_[entry.id] = to_index(place);
  }

  Buffer<Entry> entries_;
  Buffer<Index> place_of_;
  Before before_;
};

}  // namespace nearfar
