#pragma once

#include <cstdint>

namespace nearfar {

/// Bits that look random, the highest most of all, and are the same on every run.
constexpr std::uint64_t noise(std::uint64_t number) {
  const std::uint64_t mixed = (number + 1) * 0x9E37'79B9'7F4A'7C15U;
  return (mixed ^ (mixed >> 32)) * 0xD6E8'FEB8'6659'FD93U;
}

}  // namespace nearfar
