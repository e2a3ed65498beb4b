#include "sites/weighted_lines.hpp"

#include "support/assert.hpp"

namespace nearfar::sites {

// Rounding keeps the sign of each coordinate, and their order unless they come out equal.
Point WeightedLines::way_across(Index site) const {
  NEARFAR_ASSERT(metric_ != Metric::l2);
  const Point given = lines_[site].direction();
  const Point normal = left_normal(precedes({0, 0}, given) ? given : -given);
  const auto sign = [](double a) { return a > 0 ? 1.0 : a < 0 ? -1.0 : 0.0; };
  const Point signs{sign(normal.x), sign(normal.y)};
  if (metric_ == Metric::linf) return signs;
  bool is_wide = std::abs(normal.x) > std::abs(normal.y);
  if (std::abs(normal.x) == std::abs(normal.y)) {
    is_wide = exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
      return stage.sign(dot(planar::equation<N>(lines_[site]).normal, Point{signs.x, -signs.y})) >
             0;
    });
  }
  return is_wide ? Point{signs.x, 0} : Point{0, signs.y};
}

template <class N>
N WeightedLines::squared_distance(Index site, Point p) const {
  const N weight_here = weight(site);
  if (metric_ == Metric::l2)  // with no root
    return planar::squared_distance<N>(lines_[site], p) / (weight_here * weight_here);
  const auto [normal, offset] = planar::equation<N>(lines_[site]);
  const N height = (dot(normal, p) - offset) / divisor(site, normal);
  return height * height;
}

int WeightedLines::compare_distances(Index a, Index b, Point p) const {
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    return stage.sign(squared_distance<N>(a, p) - squared_distance<N>(b, p));
  });
}

double WeightedLines::distance(Index site, Point p) const {
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const auto [normal, offset] = planar::equation<N>(lines_[site]);
    return std::abs(stage.number((dot(normal, p) - offset) / divisor(site, normal), 0));
  });
}

Point WeightedLines::nearest_point(Index site, Point p) const {
  if (metric_ == Metric::l2) return plain_.nearest_point(site, p);
  const Point way = way_across(site);
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    const auto [normal, offset] = planar::equation<N>(lines_[site]);
    const N steps = (offset - dot(normal, p)) / dot(normal, way);
    return stage.point(exact::Vec<N>(p) + steps * exact::Vec<N>(way), magnitude(p));
  });
}

}  // namespace nearfar::sites
