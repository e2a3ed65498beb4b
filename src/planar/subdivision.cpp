#include "planar/subdivision.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planar/winding.hpp"
#include "support/limits.hpp"

namespace nearfar::planar {
namespace {

std::vector<Segment> segments_of(std::span<const Border> borders, const PolygonTree* clip) {
  std::vector<Segment> segments;
  reserve_huge(segments, borders.size() + (clip == nullptr ? 0 : clip->sides().size()));
  for (const Border& border : borders) segments.push_back(border.segment);
  if (clip != nullptr) {
    for (const PolygonTree::Side& side : clip->sides()) segments.push_back(side.segment);
  }
  return segments;
}

/// Where rounding has tangled many borders, each subsegment holds a winding number for all of them.
class TangleBudget {
 public:
  TangleBudget(std::size_t subsegments, std::size_t max_memory)
      : next_look_(8 * subsegments), max_memory_(max_memory) {}

  void add(const Winding& winding) {
    held_ += winding.counts().size();
    if (held_ < next_look_) return;
    next_look_ = 2 * held_;
    require_room({"untangling cells that are too thin for a window this large",
                  16 * static_cast<double>(next_look_), 0},
                 max_memory_);
  }

 private:
  std::size_t held_ = 0;
  std::size_t next_look_;
  std::size_t max_memory_;
};

}  // namespace

Subdivision::Subdivision(std::span<const Border> borders, const PolygonTree* clip,
                         std::size_t max_memory)
    : segments_(segments_of(borders, clip)),
      arrangement_(arrange(segments_, max_memory, &incidence_)),
      owner_(2 * arrangement_.subsegments.size()),
      spares_settled_(find_owners(borders, clip, max_memory)) {}

bool Subdivision::is_in_doubles() const {
  return std::ranges::none_of(arrangement_.nodes, &Node::is_rounded);
}

// Going up across a subsegment changes the winding numbers by the borders that cover it.
bool Subdivision::find_owners(std::span<const Border> borders, const PolygonTree* clip,
                              std::size_t max_memory) {
  Buffer<Winding> cells(arrangement_.subsegments.size());
  Buffer<Winding> polygons(clip == nullptr ? 0 : cells.size());
  TangleBudget budget(cells.size(), max_memory);
  for (Index s = 0; s < cells.size(); ++s) {
    foresee(borders, s);
    const Index below = incidence_.below[s];
    if (below != no_index) cells[s] = cells[below];
    if (below != no_index && clip != nullptr) polygons[s] = polygons[below];
    for (const Index source : incidence_.covers_of(s)) {
      if (source >= borders.size()) {
        polygons[s].flip(clip->sides()[source - borders.size()].polygon);
        continue;
      }
      const auto& [segment, left, right] = borders[source];
      const bool rightward = precedes(segment.start, segment.end);
      cells[s].add(rightward ? right : left, -1);
      cells[s].add(rightward ? left : right, 1);
      if (left != settled && right != settled) continue;
      const Segment subsegment{at(origin(2 * s)), at(origin(2 * s + 1))};
      if (subsegment != forward(segment) || incidence_.covers_of(s).size() != 1) return false;
    }
    budget.add(cells[s]);
    const auto& counts = cells[s].counts();
    if (counts.size() > 1 &&
        std::ranges::count(counts, settled, &std::pair<Index, int>::first) != 0)
      return false;
    const bool kept = clip == nullptr || !polygons[s].counts().empty();
    owner_[2 * s] = kept ? cells[s].owner() : outside;
    owner_[2 * s + 1] = below == no_index ? outside : owner_[2 * below];
  }
  return true;
}

// The subsegments come in order of x, and their borders in that of the diagram.
void Subdivision::foresee(std::span<const Border> borders, Index subsegment) const {
  if (subsegment + 16 >= arrangement_.subsegments.size()) return;
  const Index source = arrangement_.subsegments[subsegment + 16].source;
  if (source < borders.size()) __builtin_prefetch(&borders[source]);
}

std::vector<Border> Subdivision::rounded_borders(std::optional<int> coarseness) const {
  const auto place = [&](Index node) {
    const Point p = at(node);
    if (!coarseness || !arrangement_.nodes[node].is_rounded()) return p;
    const int exponent = std::ilogb(std::max(magnitude(p), 0x1p-1022));
    const double grid = std::ldexp(1.0, exponent - 52 + *coarseness);
    return Point{std::round(p.x / grid) * grid + 0.0, std::round(p.y / grid) * grid + 0.0};
  };
  Buffer<Index> degree(node_count(), 0);
  for (Index side = 0; side < side_count(); ++side)
    degree[origin(side)] += static_cast<Index>(is_border(side));
  struct Tail {
    Index node = no_index;
    Index border = no_index;
  };
  Buffer<Tail> tails(segments_.size());
  std::vector<Border> borders;
  reserve_huge(borders, arrangement_.subsegments.size());
  for (Index s = 0; s < arrangement_.subsegments.size(); ++s) {
    if (!is_border(2 * s)) continue;
    const auto [from, to, source] = arrangement_.subsegments[s];
    Tail& tail = tails[source];
    if (std::exchange(tail.node, to) != from || degree[from] != 2) {
      tail.border = to_index(borders.size());
      borders.push_back({{place(from), {}}, owner_[2 * s], owner_[2 * s + 1]});
    }
    borders[tail.border].segment.end = place(to);
  }
  std::erase_if(borders,
                [](const Border& border) { return border.segment.start == border.segment.end; });
  return borders;
}

}  // namespace nearfar::planar
