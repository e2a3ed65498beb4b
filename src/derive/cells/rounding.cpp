// Nearly always, one overlay of the borders in the box gives the cells.
//
// A bundle of thin cells (see bundles.hpp) is joined into one first. But the doubles are finer near
// the origin, where those cells may well have room. So what is near the origin is left as a hole,
// and is done again as a box of its own, 1024 times smaller. The doubles allow about 140 such steps
// at most, and each takes near-linear time. A last overlay puts the rings together.
//
//     +---------------------------+
//     |           +---+           |
//     |===========|###|===========|      =  a bundle as one cell
//     |           +---+           |      #  its cells apart
//     +---------------------------+
#include "derive/cells/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "derive/cells/bundles.hpp"
#include "derive/cells/wedges.hpp"
#include "planar/frame.hpp"
#include "planar/overlay.hpp"

namespace nearfar::derive {
namespace {

/// The part of the box that is 1024 times nearer to the origin than its far side, if it has an
/// area.
std::optional<Box> core_of(Box box) {
  const double size = std::max(magnitude(box.low), magnitude(box.high));
  const double reach = std::ldexp(1.0, std::ilogb(size) - 9);
  const Box core{{std::max(box.low.x, -reach), std::max(box.low.y, -reach)},
                 {std::min(box.high.x, reach), std::min(box.high.y, reach)}};
  return core.low.x < core.high.x && core.low.y < core.high.y ? std::optional(core) : std::nullopt;
}

void rename(std::vector<Border>& borders, std::span<const Index> names) {
  for (Border& border : borders) border = {border.segment, names[border.left], names[border.right]};
  std::erase_if(borders, [](const Border& border) { return border.left == border.right; });
}

}  // namespace

std::optional<std::vector<planar::CellPart>> rounded_cells(const CellMap& cell_map,
                                                           const Window& window,
                                                           std::size_t max_memory) {
  std::vector<Border> rings;
  for (std::optional<Box> next = window.box; next;) {
    const Box box = *std::exchange(next, std::nullopt);
    std::vector<Border> borders = borders_within(cell_map, box, window.tolerance);
    const std::size_t inner_count = borders.size();
    planar::close_along_box(borders, box, [&](Point p) { return cell_at(cell_map, p); });

    const std::vector<Index> names = join_bundles(borders, cell_map, box);
    if (!names.empty()) {
      if (cell_map.has_settled()) return std::nullopt;
      borders.resize(inner_count);
      rename(borders, names);
      planar::close_along_box(borders, box, [&](Point p) { return names[cell_at(cell_map, p)]; });
      next = core_of(box);
    }
    const auto map = planar::overlay(std::move(borders), box,
                                     {window.clip ? &*window.clip : nullptr, next}, max_memory);
    if (!map) return std::nullopt;
    if (box == window.box && !next) return parts_of(*map);
    std::ranges::copy(map->rounded_borders(), std::back_inserter(rings));
  }
  return parts_of(*planar::overlay(std::move(rings), window.box, {}, max_memory));
}

}  // namespace nearfar::derive
