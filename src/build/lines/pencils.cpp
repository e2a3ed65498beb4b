#include "build/lines/pencils.hpp"

#include <algorithm>
#include <utility>

#include "planar/lines.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

Pencils::Pencils(std::span<const Line> lines, std::span<const double> weights) {
  NEARFAR_ASSERT(!lines.empty());
  // Only runs of lines whose keys are close need exact comparisons.
  Buffer<Keyed> order(lines.size());
  for_each_index(lines.size(),
                 [&](std::size_t i) { order[i] = {slope_key(lines[i]), to_index(i)}; });
  sort_by_key(order);

  const auto by = [&](int (*compare)(const Line&, const Line&)) {
    return [=](Keyed a, Keyed b) {
      return lines[a.index] == lines[b.index] ? 0 : compare(lines[b.index], lines[a.index]);
    };
  };
  const auto add_line = [&](std::span<Keyed> repeats) {
    sites.push_back(std::ranges::min(repeats, {}, &Keyed::index).index);
    if (weights.empty()) return;
    const auto claim = [&](Keyed line) { return std::pair(-weights[line.index], line.index); };
    heaviest.push_back(std::ranges::min(repeats, {}, claim).index);
  };
  const auto add_pencil = [&](std::span<Keyed> parallels) {
    NEARFAR_ASSERT(sites.empty() ||
                   planar::compare_slopes(lines[sites.back()], lines[parallels[0].index]) > 0);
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
