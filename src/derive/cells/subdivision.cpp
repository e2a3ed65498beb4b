#include "derive/cells/subdivision.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "derive/cells/winding.hpp"
#include "support/limits.hpp"

namespace nearfar::derive {
namespace {

std::vector<Segment> segments_of(std::span<const Border> borders, const Outline* clip) {
  std::vector<Segment> segments;
  reserve_huge(segments, borders.size() + (clip == nullptr ? 0 : clip->sides().size()));
  for (const Border& border : borders) segments.push_back(border.segment);
  if (clip != nullptr) {
    for (const Outline::Side& side : clip->sides()) segments.push_back(side.segment);
  }
  return segments;
}

/// Where rounding has tangled many borders, each stretch holds a winding number for all of them.
class TangleBudget {
 public:
  TangleBudget(std::size_t stretches, std::size_t max_memory)
      : next_look_(8 * stretches), max_memory_(max_memory) {}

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

Subdivision::Subdivision(std::span<const Border> borders, const Outline* clip,
                         std::size_t max_memory)
    : pieces_(segments_of(borders, clip)),
      network_(segments::cut_at_meetings(pieces_, max_memory, &layering_)),
      owner_(2 * network_.stretches.size()),
      spares_settled_(find_owners(borders, clip, max_memory)) {}

bool Subdivision::is_in_doubles() const {
  return std::ranges::none_of(network_.nodes, &segments::Node::is_rounded);
}

// Going up across a stretch changes the winding numbers by the borders that cover it.
bool Subdivision::find_owners(std::span<const Border> borders, const Outline* clip,
                              std::size_t max_memory) {
  Buffer<Winding> cells(network_.stretches.size());
  Buffer<Winding> polygons(clip == nullptr ? 0 : cells.size());
  TangleBudget budget(cells.size(), max_memory);
  for (Index s = 0; s < cells.size(); ++s) {
    foresee(borders, s);
    const Index below = layering_.below[s];
    if (below != no_index) cells[s] = cells[below];
    if (below != no_index && clip != nullptr) polygons[s] = polygons[below];
    for (const Index piece : layering_.covers_of(s)) {
      if (piece >= borders.size()) {
        polygons[s].flip(clip->sides()[piece - borders.size()].polygon);
        continue;
      }
      const auto& [segment, left, right] = borders[piece];
      const bool forward = precedes(segment.start, segment.end);
      cells[s].add(forward ? right : left, -1);
      cells[s].add(forward ? left : right, 1);
      if (left != settled && right != settled) continue;
      const Segment stretch{at(origin(2 * s)), at(origin(2 * s + 1))};
      if (stretch != segments::forward(segment) || layering_.covers_of(s).size() != 1) return false;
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

// The stretches come in order of x, and their borders in that of the diagram.
void Subdivision::foresee(std::span<const Border> borders, Index stretch) const {
  if (stretch + 16 >= network_.stretches.size()) return;
  const Index piece = network_.stretches[stretch + 16].site;
  if (piece < borders.size()) __builtin_prefetch(&borders[piece]);
}

std::vector<Border> Subdivision::rounded_borders(std::optional<int> coarseness) const {
  const auto place = [&](Index node) {
    const Point p = at(node);
    if (!coarseness || !network_.nodes[node].is_rounded()) return p;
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
  Buffer<Tail> tails(pieces_.size());
  std::vector<Border> borders;
  reserve_huge(borders, network_.stretches.size());
  for (Index s = 0; s < network_.stretches.size(); ++s) {
    if (!is_border(2 * s)) continue;
    const auto [from, to, piece] = network_.stretches[s];
    Tail& tail = tails[piece];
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

}  // namespace nearfar::derive
