// Points with weights as sites. The "distance" to one is the power: the squared distance less the
// weight.
#pragma once

#include <span>

#include "exact/power.hpp"
#include "sites/kind.hpp"

namespace nearfar::sites {

class WeightedPoints {
 public:
  static constexpr Traits traits{.name = "points",
                                 .is_bounded = true,
                                 .is_point = true,
                                 .has_ends = false,
                                 .is_weighted = true};

  explicit WeightedPoints(const Sites& sites)
      : points_(sites.points()), weights_(sites.weights()) {}

  [[nodiscard]] exact::WeightedPoint operator[](Index site) const {
    return {points_[site], weights_[site]};
  }

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const {
    return exact::compare_powers((*this)[a], (*this)[b], p);
  }
  [[nodiscard]] double distance(Index site, Point p) const;
  [[nodiscard]] Point nearest_point(Index site, Point /*p*/) const { return points_[site]; }
  [[nodiscard]] Feature feature(Index site, Part /*part*/) const { return points_[site]; }
  [[nodiscard]] Segment part_within(Index site, Box /*box*/) const {
    return {points_[site], points_[site]};
  }

  /// Where the line through two sites meets their bisector, within `exact::accuracy` of the larger
  /// of itself and `scale`. It is infinite where it is too far out for a double.
  [[nodiscard]] Point point_between(Index a, Index b, double scale) const;

  /// The power at the vertex of three sites, within 2^-46 size^2, where `size` is at least the
  /// magnitude of the sites and of the vertex. It is infinite where it is too large for a double.
  [[nodiscard]] double power_at_vertex(const std::array<Index, 3>& sites, double size) const;

 private:
  std::span<const Point> points_;
  std::span<const double> weights_;
};

}  // namespace nearfar::sites
