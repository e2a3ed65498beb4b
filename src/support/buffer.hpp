// Large arrays that cost as little as the system allows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "nearfar/control.hpp"

namespace nearfar {

/// Puts huge pages under a large block that is about to be filled, unless they prove to be slow. On
/// a million sites, faults on small pages take a third of the time.
void fetch_huge_pages(void* block, std::size_t bytes);

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class U>
  explicit BufferAllocator(const BufferAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    check_interrupt();  // a new array starts a pass over the data
    T* block = std::allocator<T>().allocate(count);
    fetch_huge_pages(static_cast<void*>(block), count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(BufferAllocator, BufferAllocator) { return true; }
};

/// A vector on huge pages, whose plain elements start uninitialized unless a value is given. Its
/// whole capacity takes memory, so room that may never be used belongs in a plain vector.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

/// Reserves room in a plain vector, on huge pages.
template <class T>
void reserve_huge(std::vector<T>& vector, std::size_t count) {
  vector.reserve(count);
  fetch_huge_pages(vector.data(), count * sizeof(T));
}

/// Grows a plain vector to `count` zeros, on huge pages. Clearing gigabytes takes seconds, so it
/// goes in steps.
template <class T>
void grow_huge(std::vector<T>& vector, std::size_t count) {
  constexpr std::size_t step = 1 << 20;
  reserve_huge(vector, count);
  while (vector.size() < count) {
    check_interrupt();
    vector.resize(std::min(count, vector.size() + step));
  }
}

/// Gives a container's memory back.
template <class Container>
void release(Container& container) {
  Container().swap(container);
}

}  // namespace nearfar
