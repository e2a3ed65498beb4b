#pragma once

#include <atomic>
#include <cstddef>
#include <span>

namespace nearfar {

/// Asks for all the items to be brought into the cache, and does not wait for them.
template <class Item>
void prefetch(std::span<Item> items) {
  constexpr std::size_t cache_line = 64;
  const std::span<const std::byte> bytes = std::as_bytes(items);
  for (std::size_t i = 0; i < bytes.size(); i += cache_line) {
    __builtin_prefetch(&bytes[i]);
    std::atomic_signal_fence(std::memory_order_seq_cst);  // or GCC drops a loop that does no more
  }
}

}  // namespace nearfar
