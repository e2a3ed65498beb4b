#include "derive/cells/bundles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "sites/model.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {
namespace {

constexpr std::size_t most_to_untangle = 32;

bool lie_in_a_strip(std::span<const Point> corners, double width) {
  const auto farthest_from = [&](Point from) {
    return std::ranges::max(corners, {}, [&](Point p) { return magnitude(p - from); });
  };
  const Point start = farthest_from(corners[0]);
  const Point end = farthest_from(start);
  if (start == end) return true;
  const Point along = unit(end - start);
  return std::ranges::all_of(corners,
                             [&](Point p) { return std::abs(cross(along, p - start)) <= width; });
}

/// In rising order.
std::vector<Index> thin_cells(std::span<const Border> borders, double width) {
  Buffer<Keyed> by_cell;
  by_cell.reserve(2 * borders.size());
  for (Index i = 0; i < borders.size(); ++i) {
    for (const Index cell : {borders[i].left, borders[i].right}) {
      if (cell < planar::settled) by_cell.push_back({cell, i});
    }
  }
  sort_by_key(by_cell);
  std::vector<Index> thin;
  std::vector<Point> corners;
  for (std::size_t i = 0; i < by_cell.size(); ++i) {
    const auto [start, end] = borders[by_cell[i].index].segment;
    corners.insert(corners.end(), {start, end});
    if (i + 1 < by_cell.size() && by_cell[i + 1].key == by_cell[i].key) continue;
    if (lie_in_a_strip(corners, width)) thin.push_back(by_cell[i].key);
    corners.clear();
  }
  return thin;
}

/// The set of a cell's sites, each as a segment with its coordinates cut to multiples of `width`.
using Likeness = std::vector<std::array<double, 4>>;

Likeness likeness_of(Index cell, const CellMap& cell_map, Box box, double width) {
  const sites::Model model(cell_map.diagram());
  const auto cut = [&](double x) { return x - std::remainder(x, width); };
  Likeness likeness;
  for (Index site = cell_map.first_site(cell); site < cell_map.first_site(cell + 1); ++site) {
    const auto [start, end] = planar::forward(model.part_within(site, box));
    likeness.push_back({cut(start.x), cut(start.y), cut(end.x), cut(end.y)});
  }
  std::ranges::sort(likeness);
  likeness.erase(std::ranges::unique(likeness).begin(), likeness.end());
  return likeness;
}

}  // namespace

std::vector<Index> join_bundles(std::span<const Border> borders, const CellMap& cell_map, Box box) {
  const double width = 0x1p-47 * std::max({magnitude(box.low), magnitude(box.high), 0x1p-1022});
  const std::vector<Index> thin = thin_cells(borders, width);
  if (thin.size() <= most_to_untangle) return {};
  std::map<Likeness, std::vector<Index>> alike;
  for (const Index cell : thin) alike[likeness_of(cell, cell_map, box, width)].push_back(cell);

  std::vector<Index> names;
  for (const auto& [likeness, cells] : alike) {
    if (cells.size() <= most_to_untangle) continue;
    if (names.empty()) {
      names.resize(cell_map.count());
      std::iota(names.begin(), names.end(), 0);
    }
    for (const Index cell : cells) names[cell] = cells.front();
  }
  return names;
}

}  // namespace nearfar::derive
