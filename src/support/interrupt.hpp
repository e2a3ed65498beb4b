#pragma once

#include <cstddef>

#include "nearfar/control.hpp"

namespace nearfar {

/// `check_interrupt` for a loop whose steps are so short that a call in each would slow it.
inline void check_interrupt_at(std::size_t step) {
  if (step % 64 == 0) check_interrupt();
}

}  // namespace nearfar
