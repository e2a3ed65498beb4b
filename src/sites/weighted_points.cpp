#include "sites/weighted_points.hpp"

namespace nearfar::sites {

double WeightedPoints::distance(Index site, Point p) const {
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    return stage.number(exact::power<N>((*this)[site], p), 0);
  });
}

Point WeightedPoints::point_between(Index a, Index b, double scale) const {
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    const auto [step, height] = exact::Lift<N>((*this)[a], (*this)[b]);
    return stage.point(exact::Vec<N>(points_[a]) + height * step / (2 * norm2(step)), scale);
  });
}

double WeightedPoints::power_at_vertex(const std::array<Index, 3>& sites, double size) const {
  const exact::WeightedPoint first = (*this)[sites[0]];
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    const auto offset = exact::power_center_offset<N>(first, (*this)[sites[1]], (*this)[sites[2]]);
    return stage.radius(norm2(offset) - first.weight, {}, size * size);
  });
}

}  // namespace nearfar::sites
