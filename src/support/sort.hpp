#pragma once

#include <cstdint>
#include <span>

#include "nearfar/geometry.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar {

struct Keyed {
  std::uint32_t key;
  Index index;
};

/// Stable, and in linear time.
void sort_by_key(Buffer<Keyed>& items);

/// Where a point of `box` lies along a curve that fills it: points with close keys are close.
std::uint32_t locality_key(Point point, Box box);

}  // namespace nearfar
