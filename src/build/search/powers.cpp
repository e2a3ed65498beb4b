#include "build/points/power_planes.hpp"
#include "build/search/seam_tree.hpp"
#include "build/search/searches.hpp"
#include "planar/indexed_point.hpp"

namespace nearfar::search {
namespace {

/// The planes of a SeamTree.
struct SortedPowers : points::PowerPlanes {
  Index count;

  [[nodiscard]] Index size() const { return count; }
  [[nodiscard]] Index site(Index node) const { return points[node].index; }
  [[nodiscard]] int compare_heights(Index a, Index b, Point p) const {
    return -sense * exact::compare_powers((*this)[a], (*this)[b], p);
  }
  template <class N>
  [[nodiscard]] exact::Vec<N> meeting_point(Index a, Index b, Index c) const {
    return exact::Vec<N>(points[a].at) +
           exact::power_center_offset<N>((*this)[a], (*this)[b], (*this)[c]);
  }
};

class PowerSearch {
 public:
  PowerSearch(const Sites& sites, Mode mode) : tree_(sorted(sites, mode)) {}
  [[nodiscard]] Index owner(Point place) const { return tree_.owner(place); }

 private:
  /// Keeps the best site at each point. In the farthest diagram, the slopes fall as the points
  /// rise.
  SortedPowers sorted(const Sites& sites, Mode mode) {
    points_.resize(sites.size());
    weights_.resize(sites.size());
    SortedPowers planes{
        {points_.data(), weights_.data(), sites.weights().data(), mode == Mode::nearest ? 1 : -1},
        0};
    number(sites.points(), points_);
    sort_by_position(points_);
    if (mode == Mode::farthest) std::ranges::reverse(points_);
    for (const planar::IndexedPoint point : points_) {
      if (planes.count == 0 || point.at != points_[planes.count - 1].at) {
        points_[planes.count++] = point;
      } else if (planes.has_better_claim(point.index, points_[planes.count - 1].index)) {
        points_[planes.count - 1] = point;
      }
    }
    for_each_index(planes.count, [&](std::size_t node) { planes.fix(to_index(node)); });
    return planes;
  }

  Buffer<planar::IndexedPoint> points_;
  Buffer<double> weights_;
  SeamTree<SortedPowers> tree_;
};

}  // namespace

OwnerSearch among_powers(const Sites& sites, Mode mode) {
  return make_search<PowerSearch>(sites, mode);
}

}  // namespace nearfar::search
