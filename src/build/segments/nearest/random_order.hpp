// Amenta, Choi and Rote's biased random order of insertion.
//
// Each subsegment draws one of 16 rounds, and a round is four times as likely as the one before. So
// what is in after each round is a random sample, as the expected running time needs. Within a
// round they follow their nodes, which keeps memory access local.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "planar/arrangement.hpp"
#include "support/noise.hpp"
#include "support/sort.hpp"

namespace nearfar::segments {

/// Sorts the subsegments that `order` lists by the block of their first node, which is its number
/// less `block_bits`, and each block into rounds. The draw is a fixed function of `seed` and of the
/// subsegment's number.
inline void shuffle_in_rounds(Buffer<Keyed>& order, std::span<const planar::Subsegment> subsegments,
                              int block_bits, std::uint64_t seed) {
  for (Keyed& item : order) item.key = subsegments[item.index].from;
  sort_by_key(order);
  for (Keyed& item : order) {
    const int rarity = std::countl_zero(noise(seed << 32 | item.index) | 1ULL << 33) / 2;
    item.key = 16 * (item.key >> std::min(block_bits, 31)) + static_cast<Index>(15 - rarity);
  }
  sort_by_key(order);
}

}  // namespace nearfar::segments
