#include "planar/subdivision.hpp"

#include <algorithm>
#include <utility>

#include "planar/winding.hpp"

namespace nearfar::planar {
namespace {

std::span<const PolygonTree::Side> sides_of_clip(const Mask& mask) {
  return mask.clip == nullptr ? std::span<const PolygonTree::Side>() : mask.clip->sides();
}

std::vector<Segment> segments_of(std::span<const Border> borders, const Mask& mask) {
  std::vector<Segment> segments;
  reserve_huge(segments, borders.size() + sides_of_clip(mask).size() + 4);
  for (const Border& border : borders) segments.push_back(border.segment);
  for (const PolygonTree::Side& side : sides_of_clip(mask)) segments.push_back(side.segment);
  if (mask.hole) {
    const Ring corners = corners_of(*mask.hole);
    for (std::size_t i = 0; i < 4; ++i) segments.push_back({corners[i], corners[(i + 1) % 4]});
  }
  return segments;
}

/// One more than the highest name of a cell.
Index name_count(std::span<const Border> borders) {
  Index count = 0;
  for (const Border& border : borders) {
    for (const Index name : {border.left, border.right})
      count = name < settled ? std::max(count, name + 1) : count;
  }
  return count;
}

}  // namespace

Subdivision::Subdivision(std::span<const Border> borders, const Mask& mask, std::size_t max_memory)
    : segments_(segments_of(borders, mask)),
      arrangement_(arrange(segments_, max_memory, &incidence_)),
      owner_(2 * arrangement_.subsegments.size()) {
  find_owners(borders, mask);
}

bool Subdivision::is_in_doubles() const {
  return std::ranges::none_of(arrangement_.nodes, &Node::is_rounded);
}

void Subdivision::find_owners(std::span<const Border> borders, const Mask& mask) {
  const std::span<const PolygonTree::Side> clip = sides_of_clip(mask);
  const Index settled_chain = name_count(borders);
  Winding cells(settled_chain + 1, Winding::Rule::positive);
  Winding polygons(clip.empty() ? 0 : clip.back().polygon + 1, Winding::Rule::odd);
  bool is_in_hole = false;

  const auto cross_border = [&](const Border& border, Index s, int way) {
    check_interrupt();
    const auto& [segment, left, right] = border;
    const int turns = way * turns_above(segment);
    if (left != outside) cells.add(std::min(left, settled_chain), turns);
    if (right != outside) cells.add(std::min(right, settled_chain), -turns);
    if (way > 0 && (left == settled || right == settled)) {
      spares_settled_ &= Segment{at(origin(2 * s)), at(origin(2 * s + 1))} == forward(segment) &&
                         incidence_.covers_of(s).size() == 1;
    }
  };
  for_each_side(
      incidence_,
      [&](Index s, int way) {
        for (const Index source : incidence_.covers_of(s)) {
          if (source < borders.size()) {
            cross_border(borders[source], s, way);
          } else if (source - borders.size() < clip.size()) {
            polygons.add(clip[source - borders.size()].polygon, way);
          } else {
            is_in_hole = !is_in_hole;
          }
        }
      },
      [&](Index side) {
        spares_settled_ &= cells.number(settled_chain) == 0 || cells.nonzero_count() == 1;
        const bool kept = !is_in_hole && (clip.empty() || polygons.lowest_holder() != no_index);
        const Index holder = kept ? cells.lowest_holder() : outside;
        owner_[side] = holder == settled_chain ? settled : holder;
      });
}

std::vector<Border> Subdivision::rounded_borders() const {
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
      borders.push_back({{at(from), {}}, owner_[2 * s], owner_[2 * s + 1]});
    }
    borders[tail.border].segment.end = at(to);
  }
  std::erase_if(borders,
                [](const Border& border) { return border.segment.start == border.segment.end; });
  return borders;
}

}  // namespace nearfar::planar
