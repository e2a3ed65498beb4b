#include "derive/cells/overlay.hpp"

#include <algorithm>

#include "derive/cells/noding.hpp"
#include "derive/cells/winding.hpp"
#include "exact/orientation.hpp"
#include "support/disjoint_sets.hpp"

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

/// A simple loop runs counter-clockwise if it turns left at its least corner.
bool is_counter_clockwise(const Ring& loop) {
  const auto least =
      static_cast<std::size_t>(std::ranges::min_element(loop, precedes) - loop.begin());
  return exact::orientation(loop[(least + loop.size() - 1) % loop.size()], loop[least],
                            loop[(least + 1) % loop.size()]) > 0;
}

class Overlay {
 public:
  Overlay(std::vector<Border> borders, const Outline* clip, Box box)
      : borders_(std::move(borders)),
        clip_(clip),
        noding_(segments_of(borders_, clip), box),
        layering_(noding_.layering),
        owner_(2 * noding_.stretches.size()),
        regions_(owner_.size()),
        place_in_loop_(noding_.nodes.size(), no_index),
        part_of_region_(owner_.size(), no_index) {}

  /// Going up across a stretch changes the winding numbers by the borders that cover it.
  /// Returns whether the settled cells are just as they were.
  bool find_owners() {
    Buffer<Winding> cells(noding_.stretches.size());
    Buffer<Winding> polygons(clip_ == nullptr ? 0 : cells.size());
    for (Index s = 0; s < cells.size(); ++s) {
      foresee(s);
      const Index below = layering_.below[s];
      if (below != no_index) cells[s] = cells[below];
      if (below != no_index && clip_ != nullptr) polygons[s] = polygons[below];
      for (const Index piece : layering_.covers_of(s)) {
        const Index source = noding_.source[piece];
        if (source >= borders_.size()) {
          polygons[s].flip(clip_->sides()[source - borders_.size()].polygon);
          continue;
        }
        const auto& [segment, left, right] = borders_[source];
        const bool forward = precedes(noding_.pieces[piece].start, noding_.pieces[piece].end);
        cells[s].add(forward ? right : left, -1);
        cells[s].add(forward ? left : right, 1);
        const Segment stretch{origin(2 * s), origin(2 * s + 1)};
        const bool intact =
            stretch == segments::forward(segment) && layering_.covers_of(s).size() == 1;
        if ((left == settled || right == settled) && !intact) return false;
      }
      const auto& counts = cells[s].counts();
      if (counts.size() > 1 &&
          std::ranges::count(counts, settled, &std::pair<Index, int>::first) != 0)
        return false;
      const bool kept = clip_ == nullptr || !polygons[s].counts().empty();
      owner_[2 * s] = kept ? cells[s].owner() : outside;
      owner_[2 * s + 1] = below == no_index ? outside : owner_[2 * below];
    }
    return true;
  }

  /// One polygon for each connected region of one owner.
  std::vector<CellPart> parts() {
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
  /// The stretches come in order of x, and their pieces and borders in that of the diagram.
  void foresee(Index s) const {
    if (s + 16 >= noding_.stretches.size()) return;
    const Index later = noding_.stretches[s + 16].site;
    __builtin_prefetch(&noding_.pieces[later]);
    __builtin_prefetch(&noding_.source[later]);
    __builtin_prefetch(&noding_.nodes[noding_.stretches[s + 16].to]);
    const Index source = noding_.source[noding_.stretches[s + 8].site];
    if (source < borders_.size()) __builtin_prefetch(&borders_[source]);
  }

  [[nodiscard]] bool is_border(Index side) const { return owner_[side] != owner_[twin(side)]; }
  [[nodiscard]] Index origin_node(Index side) const {
    return side % 2 == 0 ? noding_.stretches[side / 2].from : noding_.stretches[side / 2].to;
  }
  [[nodiscard]] Point origin(Index side) const { return noding_.nodes[origin_node(side)].at; }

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
      loop.push_back(noding_.nodes[node].at);
      place_in_loop_[node] = no_index;
    }
    path_.resize(start);
    Ring& ring = is_counter_clockwise(loop) ? polygon.rings.front() : polygon.rings.emplace_back();
    loop.push_back(loop.front());
    ring = std::move(loop);
  }

  std::vector<Border> borders_;
  const Outline* clip_;
  Noding noding_;
  const segments::Layering& layering_;
  Buffer<Index> owner_;  // of the region on the left of each side
  DisjointSets regions_;
  Buffer<Index> place_in_loop_;
  std::vector<Index> path_;
  Buffer<Index> part_of_region_;
  std::vector<CellPart> parts_;
};

}  // namespace

std::optional<std::vector<CellPart>> overlay(std::vector<Border> borders, const Outline* clip,
                                             Box box) {
  Overlay overlay(std::move(borders), clip, box);
  return overlay.find_owners() ? std::optional(overlay.parts()) : std::nullopt;
}

}  // namespace nearfar::derive
