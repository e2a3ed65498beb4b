#include "support/sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "support/vectors.hpp"

namespace nearfar {

void sort_by_key(Buffer<Keyed>& items) {
  if (items.size() < 256) {
    std::ranges::stable_sort(items, {}, &Keyed::key);
    return;
  }
  constexpr unsigned most_bits = 12;
  Buffer<Keyed> sorted(items.size());
  const auto width =
      static_cast<unsigned>(std::bit_width(std::ranges::max(items, {}, &Keyed::key).key | 1U));
  const unsigned passes = (width + most_bits - 1) / most_bits;
  const unsigned bits = (width + passes - 1) / passes;
  for (unsigned shift = 0; shift < width; shift += bits) {
    const auto digit = [=](Keyed item) { return item.key >> shift & ((1U << bits) - 1); };
    check_interrupt();
    std::array<Index, 1U << most_bits> counts;
    const std::span start(counts.data(), 1U << bits);
    std::ranges::fill(start, 0);
    for (const Keyed item : items) ++start[digit(item)];
    std::exclusive_scan(start.begin(), start.end(), start.begin(), Index{0});
    for (const Keyed item : items) sorted[start[digit(item)]++] = item;
    items.swap(sorted);
  }
}

std::uint32_t locality_key(Point point, Box box) {
  const double per_length = 65535 / std::max(magnitude(box.high - box.low), 0x1p-1000);
  const auto spread = [&](double offset) {
    auto bits = static_cast<std::uint32_t>(std::clamp(offset * per_length, 0.0, 65535.0));
    bits = (bits | bits << 8) & 0x00FF'00FFU;
    bits = (bits | bits << 4) & 0x0F0F'0F0FU;
    bits = (bits | bits << 2) & 0x3333'3333U;
    return (bits | bits << 1) & 0x5555'5555U;
  };
  return spread(point.x - box.low.x) << 1 | spread(point.y - box.low.y);
}

}  // namespace nearfar
