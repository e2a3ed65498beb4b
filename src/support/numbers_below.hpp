#pragma once

#include <cstddef>
#include <numeric>

#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

/// 0, 1, 2 and so on.
inline Buffer<Index> numbers_below(std::size_t count) {
  Buffer<Index> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace nearfar
