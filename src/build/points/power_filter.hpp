// `exact::power_test` in doubles, split so that each point's share is computed once for a base.
#pragma once

#include <cmath>

#include "exact/power.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {

/// An `exact::Lift` in doubles.
struct RoundedLift {
  Point step;
  double height;
  double size;  ///< the sum of the magnitudes of the terms of `height`

  RoundedLift(const exact::WeightedPoint& origin, const exact::WeightedPoint& point)
      : step(point.at - origin.at),
        height(dot(step, step) - (point.weight - origin.weight)),
        size(dot(step, step) + std::abs(point.weight - origin.weight)) {}
};

/// For points in a box whose rounded longer side is D.
///
/// - A squared step is off by 4u and a difference of weights by u, so a height is off by 5u of its
///   size.
/// - A cross product is at most 2 D^2, and is off by 4u of that (see `exact::StaticBounds`).
/// - Each term of the determinant is a height times a cross product. It rounds, and so do two sums.
/// That is 12u * 2 D^2 times the sum of the three sizes, and the bound takes 16u. Underflow takes
/// up to 2^-1074 from a height or a cross product, which the other then magnifies; the two small
/// terms cover that. The product in the bound is twice the most that any sum can be, so it
/// overflows first.
class PowerBound {
 public:
  explicit PowerBound(double extent) : area_(4 * extent * extent + 0x1p-970) {}

  /// `sizes` is the sum of the three sizes.
  [[nodiscard]] double operator()(double sizes) const {
    return 0x1p-50 * ((sizes + exact::underflow_loss) * area_) + exact::underflow_loss;
  }

 private:
  double area_;
};

/// With the sign of `exact::power_test`, for the origin and these three. `q_cross` and `r_cross`
/// are the cross products of the step of p with theirs.
inline double power_estimate(const RoundedLift& p, const RoundedLift& q, const RoundedLift& r,
                             double q_cross, double r_cross) {
  return p.height * cross(r.step, q.step) + q.height * r_cross - r.height * q_cross;
}

}  // namespace nearfar::points
