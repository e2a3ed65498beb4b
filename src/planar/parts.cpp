#include "planar/parts.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "support/disjoint_sets.hpp"

namespace nearfar::planar {
namespace {

/// Finds one polygon for each connected region of one owner, in a subdivision that is in doubles.
class PartFinder {
 public:
  explicit PartFinder(const Subdivision& map)
      : map_(map),
        next_(map.incidence().next),
        regions_(map.side_count()),
        traced_(map.side_count()),
        part_of_region_(map.side_count(), no_index),
        place_in_loop_(map.node_count(), no_index) {}

  std::vector<CellPart> parts() && {
    for (Index side = 0; side < map_.side_count(); ++side) {
      regions_.unite(side, next_[side]);
      if (!map_.is_border(side)) regions_.unite(side, twin(side));
      const Index below = map_.incidence().below[side / 2];
      if (side % 2 == 1 && below != no_index) regions_.unite(side, 2 * below);
    }
    for (Index side = 0; side < map_.side_count(); ++side) {
      if (!traced_[side] && map_.is_border(side) && map_.owner(side) < settled) trace(side);
    }
    std::ranges::stable_sort(parts_, {}, &CellPart::cell);
    return std::move(parts_);
  }

 private:
  /// A boundary that touches itself is cut there into simple loops: an outline, and holes.
  void trace(Index first) {
    check_interrupt();
    Index& part = part_of_region_[regions_.find(first)];
    if (part == no_index) {
      part = to_index(parts_.size());
      parts_.push_back({map_.owner(first), {{Ring()}}});
    }
    Polygon& polygon = parts_[part].polygon;
    path_.clear();
    for (Index side = first;;) {
      const Index node = map_.origin(side);
      if (place_in_loop_[node] != no_index) close_loop(place_in_loop_[node], polygon);
      if (traced_[side]) return;
      traced_[side] = true;
      place_in_loop_[node] = to_index(path_.size());
      path_.push_back(node);
      side = next_[side];
      while (!map_.is_border(side)) side = next_[twin(side)];
    }
  }

  void close_loop(std::size_t start, Polygon& polygon) {
    Ring loop;
    loop.reserve(path_.size() - start + 1);
    for (const Index node : std::span(path_).subspan(start)) {
      loop.push_back(map_.at(node));
      place_in_loop_[node] = no_index;
    }
    path_.resize(start);
    Ring& ring = is_counter_clockwise(loop) ? polygon.rings.front() : polygon.rings.emplace_back();
    loop.push_back(loop.front());
    ring = std::move(loop);
  }

  const Subdivision& map_;
  std::span<const Index> next_;
  DisjointSets regions_;
  std::vector<bool> traced_;
  Buffer<Index> part_of_region_;
  Buffer<Index> place_in_loop_;
  std::vector<Index> path_;
  std::vector<CellPart> parts_;
};

}  // namespace

// A simple loop runs counter-clockwise if it turns left at its least corner.
bool is_counter_clockwise(std::span<const Point> loop) {
  const auto least =
      static_cast<std::size_t>(std::ranges::min_element(loop, precedes) - loop.begin());
  return exact::orientation(loop[(least + loop.size() - 1) % loop.size()], loop[least],
                            loop[(least + 1) % loop.size()]) > 0;
}

std::vector<CellPart> parts_of(const Subdivision& map) {
  NEARFAR_ASSERT(map.is_in_doubles());
  return PartFinder(map).parts();
}

}  // namespace nearfar::planar
