// Walks round the box. Each border that ends on it changes the winding numbers of two cells, so all
// follows from the cell in which the walk starts.
#include "planar/frame.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "planar/box.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {
namespace {

/// How far round the box a point on it is, counter-clockwise from the low corner.
std::pair<int, double> way_round(Point p, Box box) {
  if (p.y == box.low.y) return {0, p.x};
  if (p.x == box.high.x) return {1, p.y};
  return p.y == box.high.y ? std::pair(2, -p.x) : std::pair(3, -p.y);
}

/// The cell in which the walk starts, or `outside` if that cannot be told. The low corner may lie
/// within rounding of an edge, so its exact owner is no guide. Instead, add up each cell's area as
/// if the walk started in no cell. That is right for all cells but the true first one, which lacks
/// a whole turn round the box. So its area, as a share of the box, is 1 too small, and is clearly
/// negative unless that cell has nearly all of the box.
Index first_cell(std::span<const Border> borders, Box box) {
  const auto share = [&](Point p) {
    return Point{(p.x - box.low.x) / (box.high.x - box.low.x),
                 (p.y - box.low.y) / (box.high.y - box.low.y)};
  };
  std::unordered_map<Index, double> areas;
  for (const auto& [segment, left, right] : borders) {
    const Point a = share(segment.start);
    const Point b = share(segment.end);
    double area = (b.x - a.x) * (1 - (a.y + b.y) / 2);
    if (segment.start.y == box.low.y) area -= 1 - a.x;
    if (segment.end.y == box.low.y) area += 1 - b.x;
    areas[left] += area;
    areas[right] -= area;
  }
  std::pair least(-1.0 / 16, outside);
  for (const auto& [cell, area] : areas) least = std::min(least, {area, cell});
  return least.second;
}

/// The cell that has nearly all of the box, by a vote of points that lie on no grid.
Index largest_cell(Box box, const std::function<Index(Point)>& cell_at) {
  constexpr int voters = 9;
  std::map<Index, int> votes;
  const Point size = box.high - box.low;
  for (int i = 1;; ++i) {
    const Point p = box.low + Point{size.x * std::fmod(i * 0.7548776662466927, 1),
                                    size.y * std::fmod(i * 0.5698402909980532, 1)};
    const Index cell = cell_at(p);
    if (++votes[cell] > voters / 2) return cell;
  }
}

}  // namespace

void close_along_box(std::vector<Border>& borders, Box box,
                     const std::function<Index(Point)>& cell_at) {
  struct Stop {
    Point at;
    Index entered;
    Index left_behind;
  };
  std::vector<Stop> stops;
  for (const Point corner : corners_of(box)) stops.push_back({corner, outside, outside});
  for (const auto& [segment, left, right] : borders) {
    if (!strictly_inside(segment.start, box)) stops.push_back({segment.start, right, left});
    if (!strictly_inside(segment.end, box)) stops.push_back({segment.end, left, right});
  }
  std::ranges::stable_sort(stops, {}, [&](const Stop& stop) { return way_round(stop.at, box); });

  // A cell's border runs on until its own number changes, or a corner comes. So the borders stay
  // few where rounding has shuffled a bundle, and many cells overlap.
  struct Run {
    Point since;
    int turns = 0;
  };
  std::map<Index, Run> runs;
  const auto end_run = [&](Index cell, Run& run, Point at) {
    const Segment side{std::exchange(run.since, at), at};
    if (side.start == side.end) return;
    const Border border = run.turns > 0 ? Border{side, cell, outside} : Border{side, outside, cell};
    borders.insert(borders.end(), static_cast<std::size_t>(std::abs(run.turns)), border);
  };
  const auto add = [&](Index cell, int turns, Point at) {
    if (cell == outside) return;
    const auto entry = runs.try_emplace(cell, Run{at}).first;
    end_run(cell, entry->second, at);
    entry->second.turns += turns;
    if (entry->second.turns == 0) runs.erase(entry);
  };
  const Index first = first_cell(borders, box);
  add(first != outside ? first : largest_cell(box, cell_at), 1, box.low);
  stops.push_back({box.low, outside, outside});
  for (const auto& [at, entered, left_behind] : stops) {
    if (entered == outside && left_behind == outside) {
      for (auto& [cell, run] : runs) end_run(cell, run, at);
    }
    add(entered, 1, at);
    add(left_behind, -1, at);
  }
}

}  // namespace nearfar::planar
