#include "planar/overlay.hpp"

#include <algorithm>

#include "planar/snap_rounding.hpp"

namespace nearfar::planar {

// A plain round moves each crossing to the nearest doubles, and nothing else, so it keeps all the
// detail that doubles can hold. It bends the crossed borders, which may then cross others. But it
// also gives the slivers between crossed borders away, so one round is usual and a dozen is rare.
//
// Nothing proves that plain rounds end: near an axis, a few crossings can chase each other for
// ever. So their number is fixed, and what they leave goes to snap rounding, which leaves no
// crossing.
std::unique_ptr<Subdivision> overlay(std::vector<Border> borders, Box box, const Mask& mask,
                                     std::size_t max_memory, int plain_rounds) {
  for (int round = 0; round <= plain_rounds; ++round) {
    auto map = std::make_unique<Subdivision>(borders, round == 0 ? mask : Mask(), max_memory);
    if (!map->spares_settled()) return nullptr;
    if (map->is_in_doubles()) return map;
    release(borders);
    borders = map->rounded_borders();
  }
  const auto is_settled = [](const Border& b) { return b.left == settled || b.right == settled; };
  if (std::ranges::any_of(borders, is_settled)) return nullptr;
  auto map =
      std::make_unique<Subdivision>(snap_round(borders, box, max_memory), Mask(), max_memory);
  NEARFAR_ASSERT(map->is_in_doubles());
  return map;
}

}  // namespace nearfar::planar
