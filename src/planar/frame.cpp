// Walks round the box. Each border that ends on it changes the winding numbers of two cells, so all
// follows from the cell in which the walk starts.
#include "planar/frame.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "planar/box.hpp"
#include "planar/winding.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {
namespace {

/// How far round the box a point on it is, counter-clockwise from the low corner.
std::pair<int, double> way_round(Point p, Box box) {
  if (p.y == box.low.y) return {0, p.x};
  if (p.x == box.high.x) return {1, p.y};
  return p.y == box.high.y ? std::pair(2, -p.x) : std::pair(3, -p.y);
}

/// The low corner may lie on an edge, or within rounding of one, so its owner is no guide. Areas
/// are: counted from a start in no cell, the right one comes out a whole box too small.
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

  Winding winding;
  const Index first = first_cell(borders, box);
  winding.add(first != outside ? first : largest_cell(box, cell_at), 1);
  for (std::size_t i = 0; i < stops.size(); ++i) {
    winding.add(stops[i].entered, 1);
    winding.add(stops[i].left_behind, -1);
    const Segment side{stops[i].at, stops[(i + 1) % stops.size()].at};
    if (side.start == side.end) continue;
    for (const auto& [cell, turns] : winding.counts()) {
      const Border border = turns > 0 ? Border{side, cell, outside} : Border{side, outside, cell};
      borders.insert(borders.end(), static_cast<std::size_t>(std::abs(turns)), border);
    }
  }
}

}  // namespace nearfar::planar
