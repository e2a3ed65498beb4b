#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "nearfar/geometry.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"
#include "support/noise.hpp"

namespace nearfar {

struct Keyed {
  std::uint32_t key;
  Index index;
};

/// Stable, and in linear time.
void sort_by_key(Buffer<Keyed>& items);

/// `std::ranges::sort` for an array so long that its sorting must be open to an interrupt.
template <class Items, class Less>
void sort_interruptibly(Items&& items, const Less& less) {
  std::uint16_t comparisons = 0;
  std::ranges::sort(items, [&](const auto& a, const auto& b) {
    if (++comparisons == 0) check_interrupt();
    return less(a, b);
  });
}

/// Sorts, and calls `visit(equals)` for each run of equal items, in order. `compare(a, b)` is
/// negative where a comes first. This quicksort in three parts never looks twice at equals, whose
/// exact test is the dear one.
template <class Item, class Compare, class Visit>
void for_each_class(std::span<Item> items, const Compare& compare, const Visit& visit,
                    std::uint64_t seed = 0) {
  while (items.size() > 1) {
    check_interrupt();
    seed = noise(seed + items.size());
    const Item pivot = items[(seed >> 32) % items.size()];
    std::size_t before = 0;
    std::size_t after = items.size();
    for (std::size_t i = 0; i < after;) {
      const int sign = compare(items[i], pivot);
      if (sign > 0) {
        std::swap(items[i], items[--after]);
      } else if (sign < 0) {
        std::swap(items[i++], items[before++]);
      } else {
        ++i;
      }
    }
    for_each_class(items.first(before), compare, visit, seed);
    visit(items.subspan(before, after - before));
    items = items.subspan(after);
  }
  if (!items.empty()) visit(items);
}

/// Where a point of `box` lies along a curve that fills it: points with close keys are close.
std::uint32_t locality_key(Point point, Box box);

}  // namespace nearfar
