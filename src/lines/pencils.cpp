#include "lines/pencils.hpp"

#include <algorithm>

#include "lines/predicates.hpp"
#include "support/noise.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

namespace {

/// Calls `visit(equals)` for each class of equal lines, in order. `compare(s, t)` is positive where
/// s comes first. A quicksort in three parts never looks twice at equals, whose test is the dear
/// one.
template <class Compare, class Visit>
void for_each_class(std::span<const Line> lines, std::span<Keyed> items, const Compare& compare,
                    const Visit& visit) {
  while (items.size() > 1) {
    const Line& pivot =
        lines[items[(noise(items.size() + items[0].index) >> 32) % items.size()].index];
    std::size_t before = 0;
    std::size_t after = items.size();
    for (std::size_t i = 0; i < after;) {
      const Line& line = lines[items[i].index];
      const int sign = line == pivot ? 0 : compare(line, pivot);
      if (sign > 0) std::swap(items[i], items[before++]);
      if (sign < 0) {
        std::swap(items[i], items[--after]);
      } else {
        ++i;
      }
    }
    for_each_class(lines, items.first(before), compare, visit);
    visit(items.subspan(before, after - before));
    items = items.subspan(after);
  }
  if (!items.empty()) visit(items);
}

}  // namespace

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

  const auto add_line = [&](std::span<Keyed> repeats) {
    sites.push_back(std::ranges::min(repeats, {}, &Keyed::index).index);
  };
  const auto add_pencil = [&](std::span<Keyed> parallels) {
    starts.push_back(to_index(sites.size()));
    for_each_class(lines, parallels, compare_offsets, add_line);
  };
  sites.reserve(lines.size());
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    do {
      ++last;
    } while (last != order.end() && last->key - std::prev(last)->key <= 2);
    for_each_class(lines, {first, last}, compare_slopes, add_pencil);
  }
  starts.push_back(to_index(sites.size()));
}

}  // namespace nearfar::lines
