// The farthest weighted line is that of the highest plane. The nearest is found in two steps: the
// region of the arrangement, and then the highest of the outward planes of its owners.
#include <unordered_map>

#include "build/lines/weighted/owners.hpp"
#include "build/search/seam_tree.hpp"
#include "build/search/searches.hpp"
#include "support/numbers_below.hpp"

namespace nearfar::search {
namespace {

/// The planes of a SeamTree.
struct SortedLines : lines::SortedPlanes {
  [[nodiscard]] Index site(Index node) const { return all.site(planes[node]); }
  [[nodiscard]] int compare_heights(Index a, Index b, Point p) const {
    return all.compare_heights(planes[a], planes[b], p);
  }
  template <class N>
  [[nodiscard]] exact::Vec<N> meeting_point(Index a, Index b, Index c) const {
    return all.meeting_point<N>(planes[a], planes[b], planes[c]);
  }
};

class FarthestLine {
 public:
  explicit FarthestLine(const Sites& sites)
      : all_(numbers_below(sites.size())),
        planes_(sites, all_),
        sorted_(planes_.highest_of_each_slope()),
        tree_(SortedLines{{planes_, sorted_}}) {}

  [[nodiscard]] Index owner(Point place) const { return tree_.owner(place); }

 private:
  Buffer<Index> all_;
  lines::WeightedPlanes planes_;
  Buffer<Index> sorted_;
  SeamTree<SortedLines> tree_;
};

/// The edges of one level of an arrangement make a chain from left to right, and the levels lie one
/// above another. So one binary search within another finds the region of a place.
class NearestLine {
 public:
  explicit NearestLine(const Sites& sites)
      : owners_(sites, {.wants_levels = true}, lines::Precedence::by_site),
        levels_(owners_.pencils.sites.size()) {
    const lines::Arrangement& arrangement = owners_.arrangement;
    for (Index edge = 0; edge < arrangement.level_of_edge.size(); ++edge)
      levels_[arrangement.level_of_edge[edge]].push_back(edge);
    crossing_x_.resize(arrangement.crossings.size());
    for_each_index(crossing_x_.size(), [&](std::size_t v) {
      crossing_x_[v] = crossing<exact::Interval>(to_index(v)).x;
    });
    for (Index region = 0; region < owners_.regions.count(); ++region) {
      if (owners_.of(region).size() > Tree::most_to_scan)
        trees_.emplace(region, SortedLines{owners_.of(region)});
    }
  }

  [[nodiscard]] Index owner(Point place) const {
    const auto above = std::ranges::partition_point(
        levels_, [&](const Level& level) { return side_of(edge_at(level, place), place) > 0; });
    Index lowest = no_index;  // of the lines through the place
    for (auto level = above; level != levels_.end(); ++level) {
      const Index edge = edge_at(*level, place);
      if (side_of(edge, place) != 0) break;
      lowest = std::min(lowest, owners_.pencils.sites[owners_.arrangement.line_of_edge[edge]]);
    }
    if (lowest != no_index) return lowest;
    const Index region =
        owners_.region_of(above == levels_.end() ? 2 * edge_at(levels_.back(), place)
                                                 : 2 * edge_at(*above, place) + 1);
    const SortedLines planes{owners_.of(region)};
    return planes.size() > Tree::most_to_scan ? trees_.at(region).owner(place)
                                              : Tree(planes).owner(place);
  }

 private:
  using Level = std::vector<Index>;
  using Tree = SeamTree<SortedLines>;

  template <class N>
  [[nodiscard]] planar::Equation<N> equation(Index line) const {
    return planar::equation<N>(owners_.planes.line(2 * line));
  }
  template <class N>
  [[nodiscard]] exact::Vec<N> crossing(Index number) const {
    const auto [a, b] = owners_.arrangement.crossings[number];
    return planar::crossing(equation<N>(a), equation<N>(b));
  }

  /// The first edge that does not end before the place, by x and then y.
  [[nodiscard]] Index edge_at(const Level& level, Point place) const {
    return *std::partition_point(level.begin(), level.end() - 1, [&](Index edge) {
      const Index end = owners_.arrangement.sides[2 * edge].head;
      if (const exact::Interval lead = crossing_x_[end] - place.x;
          std::abs(lead.value) > lead.bound())
        return lead.value < 0;
      return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
        const exact::Vec<N> lead = crossing<N>(end) - place;
        const int across = stage.sign(lead.x);
        return (across != 0 ? across : stage.sign(lead.y)) < 0;
      });
    });
  }

  /// 1 where the place is to the left of the edge's line, 0 on it, and -1 to the right.
  [[nodiscard]] int side_of(Index edge, Point place) const {
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      const auto [normal, offset] = equation<N>(owners_.arrangement.line_of_edge[edge]);
      return stage.sign(dot(normal, place) - offset);
    });
  }

  lines::RegionOwners owners_;
  std::vector<Level> levels_;
  Buffer<exact::Interval> crossing_x_;
  std::unordered_map<Index, Tree> trees_;  // for the regions with too many owners to scan
};

}  // namespace

OwnerSearch among_lines(const Sites& sites, Mode mode) {
  return mode == Mode::nearest ? make_search<NearestLine>(sites) : make_search<FarthestLine>(sites);
}

}  // namespace nearfar::search
