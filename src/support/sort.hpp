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

/// Moves the items that come before a random one of them to the front, and those after it to the
/// back, and returns the run between. `compare(a, b)` is negative where a comes first.
template <class Item, class Compare>
std::span<Item> partition_in_three(std::span<Item> items, const Compare& compare,
                                   std::uint64_t& seed) {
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
  return items.subspan(before, after - before);
}

/// Sorts, and calls `visit(equals)` for each run of equal items, in order. This quicksort never
/// looks twice at equals, whose exact test is the dear one.
template <class Item, class Compare, class Visit>
void for_each_class(std::span<Item> items, const Compare& compare, const Visit& visit,
                    std::uint64_t seed = 0) {
  while (items.size() > 1) {
    const std::span<Item> equals = partition_in_three(items, compare, seed);
    for_each_class(std::span(items.data(), equals.data()), compare, visit, seed);
    visit(equals);
    items = {equals.data() + equals.size(), items.data() + items.size()};
  }
  if (!items.empty()) visit(items);
}

/// As `std::nth_element` for the middle item, and returns the run of its equals. The order in which
/// it leaves the rest is the same with every standard library, so results may be numbered by it.
template <class Item, class Compare>
std::span<Item> select_median(std::span<Item> items, const Compare& compare) {
  const Item* const middle = items.data() + items.size() / 2;
  for (std::uint64_t seed = 0;;) {
    const std::span<Item> equals = partition_in_three(items, compare, seed);
    if (middle < equals.data()) {
      items = {items.data(), equals.data()};
    } else if (middle >= equals.data() + equals.size()) {
      items = {equals.data() + equals.size(), items.data() + items.size()};
    } else {
      return equals;
    }
  }
}

/// Where a point of `box` lies along a curve that fills it: points with close keys are close.
std::uint32_t locality_key(Point point, Box box);

}  // namespace nearfar
