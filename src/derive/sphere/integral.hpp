// The area and the mean vector of a region of the unit sphere, by integrals along its border.
#pragma once

#include <span>

#include "support/directions.hpp"

namespace nearfar::spherical {

/// Everything is taken relative to an apex, so that a tiny region near it loses no digits. For the
/// area, the region must keep well away from the apex's antipode.
class BorderIntegral {
 public:
  explicit BorderIntegral(Direction apex) : axes_(apex) {}

  /// Adds an arc of at most a quarter circle, with the region on its left.
  void add_arc(Direction from, Direction to);
  /// The same for each arc of a ring, which need not repeat its first corner.
  void add_ring(std::span<const Direction> corners);
  /// The same for a side that is straight in the plane of longitude and latitude.
  void add_straight(const Segment& side);

  [[nodiscard]] double area() const { return area_; }
  /// The integral of the position over the region.
  [[nodiscard]] Direction moment() const { return axes_.out_of(moment_); }

 private:
  [[nodiscard]] Direction offset(Direction point) const;
  void add_between(Direction a, Direction b);

  Axes axes_;
  double area_ = 0;
  Direction moment_{0, 0, 0};
};

}  // namespace nearfar::spherical
