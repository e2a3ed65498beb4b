#include "derive/cells/overlay.hpp"

#include <algorithm>

#include "derive/cells/winding.hpp"
#include "exact/orientation.hpp"
#include "nearfar/error.hpp"
#include "segments/cutting/network.hpp"
#include "support/disjoint_sets.hpp"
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

segments::Network cut(std::span<const Segment> pieces, segments::Layering& layering,
                      std::size_t max_memory) {
  try {
    return segments::cut_at_meetings(pieces, max_memory, &layering);
  } catch (const TooLarge&) {
    throw TooLarge("the " + std::to_string(pieces.size()) +
                   " borders of the cells and the clip cross too often for the memory; use a "
                   "smaller box or a plainer clip");
  }
}

/// A simple loop runs counter-clockwise if it turns left at its least corner.
bool is_counter_clockwise(const Ring& loop) {
  const auto least =
      static_cast<std::size_t>(std::ranges::min_element(loop, precedes) - loop.begin());
  return exact::orientation(loop[(least + loop.size() - 1) % loop.size()], loop[least],
                            loop[(least + 1) % loop.size()]) > 0;
}

class Overlay {
 public:
  Overlay(std::span<const Border> borders, const Outline* clip, std::size_t max_memory)
      : borders_(borders),
        clip_(clip),
        max_memory_(max_memory),
        pieces_(segments_of(borders, clip)),
        network_(cut(pieces_, layering_, max_memory)),
        owner_(2 * network_.stretches.size()) {}

  [[nodiscard]] bool is_in_doubles() const {
    return std::ranges::none_of(network_.nodes, &segments::Node::is_rounded);
  }

  /// Going up across a stretch changes the winding numbers by the borders that cover it.
  /// Returns whether the settled cells are just as they were.
  bool find_owners() {
    Buffer<Winding> cells(network_.stretches.size());
    Buffer<Winding> polygons(clip_ == nullptr ? 0 : cells.size());
    for (Index s = 0; s < cells.size(); ++s) {
      foresee(s);
      const Index below = layering_.below[s];
      if (below != no_index) cells[s] = cells[below];
      if (below != no_index && clip_ != nullptr) polygons[s] = polygons[below];
      for (const Index piece : layering_.covers_of(s)) {
        if (piece >= borders_.size()) {
          polygons[s].flip(clip_->sides()[piece - borders_.size()].polygon);
          continue;
        }
        const auto& [segment, left, right] = borders_[piece];
        const bool forward = precedes(segment.start, segment.end);
        cells[s].add(forward ? right : left, -1);
        cells[s].add(forward ? left : right, 1);
        const Segment stretch{origin(2 * s), origin(2 * s + 1)};
        const bool intact =
            stretch == segments::forward(segment) && layering_.covers_of(s).size() == 1;
        if ((left == settled || right == settled) && !intact) return false;
      }
      const auto& counts = cells[s].counts();
      count_slivers(counts.size());
      if (counts.size() > 1 &&
          std::ranges::count(counts, settled, &std::pair<Index, int>::first) != 0)
        return false;
      const bool kept = clip_ == nullptr || !polygons[s].counts().empty();
      owner_[2 * s] = kept ? cells[s].owner() : outside;
      owner_[2 * s + 1] = below == no_index ? outside : owner_[2 * below];
    }
    return true;
  }

  /// The stretches that part two owners, with their ends in doubles. Those of one piece are joined
  /// again where no other meets them, so a crossing that has come to nothing leaves no trace.
  [[nodiscard]] std::vector<Border> rounded_borders() const {
    Buffer<Index> degree(network_.nodes.size(), 0);
    for (Index side = 0; side < owner_.size(); ++side)
      degree[origin_node(side)] += static_cast<Index>(is_border(side));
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
        borders.push_back({{origin(2 * s), {}}, owner_[2 * s], owner_[2 * s + 1]});
      }
      borders[tail.border].segment.end = origin(2 * s + 1);
    }
    std::erase_if(borders,
                  [](const Border& border) { return border.segment.start == border.segment.end; });
    return borders;
  }

  /// One polygon for each connected region of one owner. Requires `is_in_doubles()`.
  std::vector<CellPart> parts() {
    regions_ = DisjointSets(owner_.size());
    part_of_region_.assign(owner_.size(), no_index);
    place_in_loop_.assign(network_.nodes.size(), no_index);
    for (Index side = 0; side < owner_.size(); ++side) {
      regions_.unite(side, layering_.next[side]);
      if (!is_border(side)) regions_.unite(side, twin(side));
      const Index below = layering_.below[side / 2];
      if (side % 2 == 1 && below != no_index) regions_.unite(side, 2 * below);
    }
    std::vector<bool> traced(owner_.size());
    for (Index side = 0; side < owner_.size(); ++side) {
      if (!traced[side] && is_border(side) && owner_[side] < settled) trace(side, traced);
    }
    std::ranges::stable_sort(parts_, {}, &CellPart::cell);
    return std::move(parts_);
  }

 private:
  /// The stretches come in order of x, and their borders in that of the diagram.
  void foresee(Index s) const {
    if (s + 16 >= network_.stretches.size()) return;
    const segments::Stretch& later = network_.stretches[s + 16];
    __builtin_prefetch(&network_.nodes[later.to]);
    if (later.site < borders_.size()) __builtin_prefetch(&borders_[later.site]);
  }

  /// Where rounding has tangled many borders, each stretch holds a winding number for all of them.
  void count_slivers(std::size_t winding_numbers) {
    winding_numbers_ += winding_numbers;
    if (winding_numbers_ < next_look_) return;
    next_look_ = 2 * winding_numbers_;
    require_room({"untangling cells that are too thin for a window this large",
                  16 * static_cast<double>(next_look_), 0},
                 max_memory_);
  }

  [[nodiscard]] bool is_border(Index side) const { return owner_[side] != owner_[twin(side)]; }
  [[nodiscard]] Index origin_node(Index side) const {
    return side % 2 == 0 ? network_.stretches[side / 2].from : network_.stretches[side / 2].to;
  }
  [[nodiscard]] Point origin(Index side) const {
    return network_.nodes[origin_node(side)].at + Point{0, 0};  // no negative zero
  }

  /// A boundary that touches itself is cut there into simple loops: an outline, and holes.
  void trace(Index first, std::vector<bool>& traced) {
    Index& part = part_of_region_[regions_.find(first)];
    if (part == no_index) {
      part = to_index(parts_.size());
      parts_.push_back({owner_[first], {{Ring()}}});
    }
    Polygon& polygon = parts_[part].polygon;
    path_.clear();
    for (Index side = first;;) {
      const Index node = origin_node(side);
      if (place_in_loop_[node] != no_index) close_loop(place_in_loop_[node], polygon);
      if (traced[side]) return;
      traced[side] = true;
      place_in_loop_[node] = to_index(path_.size());
      path_.push_back(node);
      side = layering_.next[side];
      while (!is_border(side)) side = layering_.next[twin(side)];
    }
  }

  void close_loop(std::size_t start, Polygon& polygon) {
    Ring loop;
    loop.reserve(path_.size() - start + 1);
    for (const Index node : std::span(path_).subspan(start)) {
      loop.push_back(network_.nodes[node].at);
      place_in_loop_[node] = no_index;
    }
    path_.resize(start);
    Ring& ring = is_counter_clockwise(loop) ? polygon.rings.front() : polygon.rings.emplace_back();
    loop.push_back(loop.front());
    ring = std::move(loop);
  }

  std::span<const Border> borders_;
  const Outline* clip_;
  std::size_t max_memory_;
  std::vector<Segment> pieces_;  // the borders, and then the sides of the clip
  segments::Layering layering_;
  segments::Network network_;
  Buffer<Index> owner_;  // of the region on the left of each side
  std::size_t winding_numbers_ = 0;
  std::size_t next_look_ = 4 * owner_.size();
  DisjointSets regions_{0};
  Buffer<Index> place_in_loop_;
  std::vector<Index> path_;
  Buffer<Index> part_of_region_;
  std::vector<CellPart> parts_;
};

}  // namespace

// Rounding a crossing bends its borders, which may then cross others. Each round gives the slivers
// between crossed borders away, so that soon dies out: one round of rounding is usual, and a bundle
// of cells thinner than an ulp takes a dozen or two. Snapping to a coarser grid would only feed it.
std::optional<std::vector<CellPart>> overlay(std::vector<Border> borders, const Outline* clip,
                                             std::size_t max_memory) {
  constexpr int most_rounds = 300;
  for (int round = 0; round < most_rounds; ++round) {
    Overlay overlay(borders, round == 0 ? clip : nullptr, max_memory);
    if (!overlay.find_owners()) return std::nullopt;
    if (overlay.is_in_doubles()) return overlay.parts();
    borders = overlay.rounded_borders();
  }
  throw Error(
      "the borders of the cells cannot be rounded to doubles without crossing; use a smaller box");
}

}  // namespace nearfar::derive
