// The little that the library needs of threads. Only the folder `threads` knows who supplies them.
// Each task and block starts with `check_interrupt`. A long loop outside them must call it itself.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <vector>

#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

/// Runs `work` with the functions below limited to `threads` threads; 0 is no further limit.
void with_threads(unsigned threads, const std::function<void()>& work);

/// Runs both, perhaps at once.
void in_parallel(const std::function<void()>& first, const std::function<void()>& second);

/// Calls `work(begin, end)` on each of [0, size), [size, 2 size), ... up to `count`, perhaps at
/// once. The blocks do not depend on the number of threads, so `begin / size` may index their
/// results.
void for_blocks(std::size_t count, std::size_t size,
                const std::function<void(std::size_t, std::size_t)>& work);

/// How many blocks `for_blocks` makes.
constexpr std::size_t block_count(std::size_t count, std::size_t size) {
  return (count + size - 1) / size;
}

/// Calls `work(i)` for each i below `count`, perhaps at once.
template <class Work>
void for_each_index(std::size_t count, const Work& work, std::size_t block_size = 4096) {
  for_blocks(count, block_size, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) work(i);
  });
}

/// Calls `work(begin, end, found)` on each block, perhaps at once, and returns all that the calls
/// append to `found`, in the order of the blocks.
template <class Item, class Work>
std::vector<Item> gather_blocks(std::size_t count, std::size_t block_size, const Work& work) {
  std::vector<std::vector<Item>> blocks(block_count(count, block_size));
  for_blocks(count, block_size, [&](std::size_t begin, std::size_t end) {
    std::vector<Item> found;
    work(to_index(begin), to_index(end), found);
    blocks[begin / block_size] = std::move(found);
  });
  if (blocks.size() == 1) return std::move(blocks[0]);
  std::size_t total = 0;
  for (const auto& block : blocks) total += block.size();
  std::vector<Item> all;
  reserve_huge(all, total);
  for (const auto& block : blocks) all.insert(all.end(), block.begin(), block.end());
  return all;
}

/// The same with a call `work(i, found)` for each i below `count`.
template <class Item, class Work>
std::vector<Item> gather(std::size_t count, const Work& work, std::size_t block_size = 4096) {
  return gather_blocks<Item>(count, block_size, [&](Index begin, Index end, auto& found) {
    for (Index i = begin; i < end; ++i) work(i, found);
  });
}

/// Each i below `count` for which `may_hold(i)` and then `holds(i)`, in order. The answers of the
/// first are counted and not branched on, so if it has no branch of its own, none is mispredicted.
template <class QuickTest, class Test>
std::vector<Index> select_indices(std::size_t count, const QuickTest& may_hold, const Test& holds) {
  constexpr std::size_t block = 4096;
  return gather_blocks<Index>(count, block, [&](Index begin, Index end, auto& found) {
    std::array<Index, block> kept;
    auto* last = kept.data();
    for (Index i = begin; i < end; ++i) {
      *last = i;
      last += static_cast<bool>(may_hold(i));
    }
    found.assign(kept.data(), std::remove_if(kept.data(), last, std::not_fn(holds)));
  });
}

/// Each i below `count` for which `holds(i)`, in order.
template <class Test>
std::vector<Index> select_indices(std::size_t count, const Test& holds) {
  return select_indices(count, holds, [](Index /*i*/) { return true; });
}

}  // namespace nearfar
