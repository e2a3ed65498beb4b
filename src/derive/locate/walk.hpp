// Locates in a nearest diagram by walking, from the answer in the diagram of a random sample
// (Devillers's hierarchy).
//
// Follow the shortest way from a feature out toward the query. If it leaves the feature's face,
// then the neighbour there is nearer. So each step gets nearer, and few features are nearer than
// the sample's nearest. Where a face has many edges, only those in the way are looked at.
//
// A Space has a type Item for its features, and these functions of an item and a query:
//   squared_distance<N>   exact in every stage;
//   key                   which of the item's ranges the way lies in;
//   resolve               the item's own number, or that of its end if the way starts there;
//   is_at                 whether the item is that very point, and has the lowest site there.
#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "exact/stages.hpp"
#include "planar/key_ranges.hpp"
#include "support/buffer.hpp"
#include "support/noise.hpp"

namespace nearfar::derive {

using planar::KeyRange;
using planar::KeyRangeTree;

/// Whether a sample of one in `odds` has this member. Each `draw` is a new sample.
constexpr bool is_sampled(std::size_t member, std::size_t draw, unsigned odds) {
  return (noise(member + (std::uint64_t{draw} << 32)) >> 40) % odds == 0;
}

/// One diagram of the hierarchy.
template <class Item>
struct Level {
  static constexpr std::size_t most_to_scan = 16;

  Buffer<Item> items;
  Buffer<Index> starts{0};  ///< of each item's neighbours; an item in `wide` has none here
  Buffer<Index> neighbors;
  std::unordered_map<Index, KeyRangeTree> wide;
  Buffer<Index> down;  ///< each item's number in the next finer level

  /// Ends the next item's neighbours. If they are many, it takes `entry(i)` for each in turn.
  template <class EntryOf>
  void end_neighbors(bool cyclic, const EntryOf& entry) {
    const std::size_t count = neighbors.size() - starts.back();
    if (count > most_to_scan) {
      std::vector<KeyRangeTree::Entry> entries(count);
      for (std::size_t i = 0; i < count; ++i) entries[i] = entry(i);
      wide.try_emplace(to_index(starts.size() - 1), std::move(entries), cyclic);
      neighbors.resize(starts.back());
    }
    starts.push_back(to_index(neighbors.size()));
  }
};

template <class Space>
class Walk {
 public:
  using Item = typename Space::Item;

  /// The finest level comes first.
  Walk(Space space, std::vector<Level<Item>> levels) : space_(space), levels_(std::move(levels)) {}

  [[nodiscard]] const Item& item(Index number) const { return levels_.front().items[number]; }

  /// Calls `visit(number)` for the nearest item, and for each that ties with it.
  template <class Visit>
  void for_each_nearest(Point query, Index& hint, const Visit& visit) const {
    constexpr int steps_for_a_hint = 8;
    const Level<Item>& finest = levels_.front();
    Outcome outcome = hint == no_index ? Outcome{} : descend(finest, hint, query, steps_for_a_hint);
    if (outcome.item == no_index) {
      Index start = 0;
      for (std::size_t i = levels_.size() - 1; i > 0; --i) {
        start = levels_[i].down[descend(levels_[i], start, query).item];
      }
      outcome = descend(finest, start, query);
    }
    hint = outcome.item;
    outcome.is_tied ? for_each_tied(outcome.item, query, visit) : visit(outcome.item);
  }

  /// The nearest item, and of several the one of the lowest site.
  const Item& nearest(Point query, Index& hint) const {
    const Item* lowest = nullptr;
    for_each_nearest(query, hint, [&](Index number) {
      if (lowest == nullptr || item(number).site < lowest->site) lowest = &item(number);
    });
    return *lowest;
  }

 private:
  struct Probe {
    Index item;
    exact::Interval squared_distance;
  };
  struct Outcome {
    Index item = no_index;
    bool is_tied = false;
  };

  [[nodiscard]] Probe probe(const Level<Item>& level, Index item, Point query) const {
    item = space_.resolve(level.items.data(), item, query);
    return {item, space_.template squared_distance<exact::Interval>(level.items[item], query)};
  }

  [[nodiscard]] int compare(const Level<Item>& level, const Probe& a, const Probe& b,
                            Point query) const {
    return exact::sign_of(a.squared_distance - b.squared_distance,
                          [&]<class N>(exact::Stage<N>& /*stage*/) {
                            return space_.template squared_distance<N>(level.items[a.item], query) -
                                   space_.template squared_distance<N>(level.items[b.item], query);
                          });
  }

  template <class Visit>
  void for_each_in_the_way(const Level<Item>& level, Index item, Point query,
                           const Visit& visit) const {
    const Index first = level.starts[item];
    const Index last = level.starts[item + 1];
    for (Index i = first; i < last; ++i) visit(level.neighbors[i]);
    if (first != last) return;
    if (const auto wide = level.wide.find(item); wide != level.wide.end()) {
      wide->second.for_each_hit(space_.key(level.items[item], query), visit);
    }
  }

  /// Gives no item if it runs out of steps. With a negative number it never does.
  [[nodiscard]] Outcome descend(const Level<Item>& level, Index start, Point query,
                                int steps = -1) const {
    Probe best = probe(level, start, query);
    for (; steps != 0; --steps) {
      Outcome here{best.item, false};
      if (space_.is_at(level.items[here.item], query)) return here;
      for_each_in_the_way(level, here.item, query, [&](Index neighbor) {
        const Probe other = probe(level, neighbor, query);
        if (other.item == best.item) return;
        const int sign = compare(level, other, best, query);
        here.is_tied |= sign == 0;
        if (sign < 0) best = other;
      });
      if (best.item == here.item) return here;
    }
    return {};
  }

  template <class Visit>
  void for_each_tied(Index start, Point query, const Visit& visit) const {
    const Level<Item>& level = levels_.front();
    const Probe best = probe(level, start, query);
    std::set<Index> seen{start};
    std::vector<Index> pending{start};
    while (!pending.empty()) {
      const Index item = pending.back();
      pending.pop_back();
      visit(item);
      for_each_in_the_way(level, item, query, [&](Index neighbor) {
        const Probe other = probe(level, neighbor, query);
        if (seen.insert(other.item).second && compare(level, other, best, query) == 0)
          pending.push_back(other.item);
      });
    }
  }

  Space space_;
  std::vector<Level<Item>> levels_;
};

}  // namespace nearfar::derive
