// Lines with weights, or in another metric, as sites.
//
// The least distance from x to the line n . x = c is |n . x - c| / |n|, where |n| is the norm dual
// to the metric: the larger of the two coordinates' magnitudes for L1, and their sum for
// L-infinity.
#pragma once

#include <span>

#include "sites/lines.hpp"

namespace nearfar::sites {

class WeightedLines {
 public:
  static constexpr Traits traits{.name = "lines",
                                 .is_bounded = false,
                                 .is_point = false,
                                 .has_ends = false,
                                 .is_weighted = true};

  explicit WeightedLines(const Sites& sites)
      : plain_(sites), lines_(sites.lines()), weights_(sites.weights()), metric_(sites.metric()) {}

  [[nodiscard]] const Line& line(Index site) const { return lines_[site]; }
  [[nodiscard]] double weight(Index site) const { return weights_.empty() ? 1 : weights_[site]; }
  [[nodiscard]] Metric metric() const { return metric_; }

  /// For L1 and L-infinity, a shortest way from the line to its left: along an axis, or a diagonal.
  /// Its coordinates are 0, 1 or -1, and its dot product with the normal is the dual norm.
  [[nodiscard]] Point way_across(Index site) const;

  /// What n . x - c is divided by, where n is the normal of `planar::equation`.
  template <class N>
  [[nodiscard]] N divisor(Index site, const exact::Vec<N>& normal) const {
    return weight(site) *
           (metric_ == Metric::l2 ? sqrt(norm2(normal)) : dot(normal, way_across(site)));
  }

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const;
  [[nodiscard]] double distance(Index site, Point p) const;
  [[nodiscard]] Point nearest_point(Index site, Point p) const;
  [[nodiscard]] Feature feature(Index site, Part /*part*/) const { return lines_[site]; }
  [[nodiscard]] Segment part_within(Index site, Box box) const {
    return plain_.part_within(site, box);
  }

 private:
  template <class N>
  [[nodiscard]] N squared_distance(Index site, Point p) const;

  Lines plain_;
  std::span<const Line> lines_;
  std::span<const double> weights_;
  Metric metric_;
};

}  // namespace nearfar::sites
