#include "build/lines/pencils.hpp"

#include <algorithm>

#include "planar/lines.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

Pencils::Pencils(std::span<const Line> lines) {
  // The key rises with the slope, and is off by less than one unit. So only lines whose keys are
  // within two of each other need an exact look.
  Buffer<Keyed> order(lines.size());
  for_each_index(lines.size(), [&](std::size_t i) {
    const Point direction = planar::forward(lines[i]);
    const double rise = direction.y / (direction.x + std::abs(direction.y));
    order[i] = {static_cast<std::uint32_t>((rise + 1) * 0x1p30), to_index(i)};
  });
  sort_by_key(order);

  const auto by = [&](int (*compare)(const Line&, const Line&)) {
    return [=](Keyed a, Keyed b) {
      return lines[a.index] == lines[b.index] ? 0 : compare(lines[b.index], lines[a.index]);
    };
  };
  const auto add_line = [&](std::span<Keyed> repeats) {
    sites.push_back(std::ranges::min(repeats, {}, &Keyed::index).index);
  };
  const auto add_pencil = [&](std::span<Keyed> parallels) {
    starts.push_back(to_index(sites.size()));
    for_each_class(parallels, by(planar::compare_offsets), add_line);
  };
  sites.reserve(lines.size());
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    do {
      ++last;
    } while (last != order.end() && last->key - std::prev(last)->key <= 2);
    for_each_class(std::span(first, last), by(planar::compare_slopes), add_pencil);
  }
  starts.push_back(to_index(sites.size()));
}

}  // namespace nearfar::lines
