#pragma once

#include <cstddef>
#include <cstdint>

#include "nearfar/tables.hpp"
#include "support/assert.hpp"

namespace nearfar {

using Index = std::uint32_t;

/// Every builder checks at its start that its counts fit.
constexpr Index to_index(std::size_t count) {
  NEARFAR_ASSERT(count <= no_index);
  return static_cast<Index>(count);
}

constexpr Index twin(Index half_edge) { return half_edge ^ 1U; }

}  // namespace nearfar
