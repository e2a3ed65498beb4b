#include "lines/pencils.hpp"

#include <algorithm>

#include "lines/predicates.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

Pencils::Pencils(std::span<const Line> lines) {
  // The key rises with the slope, and is off by less than one unit. So only lines whose keys are
  // within two of each other need an exact look.
  Buffer<Keyed> order(lines.size());
  for_each_index(lines.size(), [&](std::size_t i) {
    const Point direction = forward(lines[i]);
    const double rise = direction.y / (direction.x + std::abs(direction.y));
    order[i] = {static_cast<std::uint32_t>((rise + 1) * 0x1p30), to_index(i)};
  });
  sort_by_key(order);

  const auto in_order = [&](Index a, Index b) {
    int sign = compare_slopes(lines[a], lines[b]);
    if (sign == 0) sign = compare_offsets(lines[a], lines[b]);
    return sign != 0 ? sign > 0 : a < b;
  };
  sites.reserve(lines.size());
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    do {
      ++last;
    } while (last != order.end() && last->key - std::prev(last)->key <= 2);
    if (last - first > 1) std::ranges::sort(first, last, in_order, &Keyed::index);
    for (auto next = first; next != last; ++next) {
      const Line& line = lines[next->index];
      if (next == first || compare_slopes(lines[sites.back()], line) != 0) {
        starts.push_back(to_index(sites.size()));
      } else if (compare_offsets(lines[sites.back()], line) == 0) {
        continue;
      }
      sites.push_back(next->index);
    }
  }
  starts.push_back(to_index(sites.size()));
}

}  // namespace nearfar::lines
