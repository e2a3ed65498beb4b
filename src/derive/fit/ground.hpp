// Where points are moved and fitted: their window, in coordinates of its own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "derive/fit/tiles.hpp"

namespace nearfar::derive {

/// Its coordinates are near 1 in size, and lose no digit to a distant origin. The way into them is
/// exact. Its points are in an order that keeps close ones close in memory, and repeats as they
/// were.
class Ground {
 public:
  /// Checks the points and the window. Throws InvalidSite and InvalidOption.
  Ground(std::span<const Point> points, std::optional<Box> box, const std::vector<Polygon>& clip);

  [[nodiscard]] const Tile& window() const { return window_; }
  [[nodiscard]] double area() const { return area_; }
  [[nodiscard]] bool is_box() const { return window_.cover == Tile::Cover::full; }

  [[nodiscard]] Point local(Point p) const;
  [[nodiscard]] Point global(Point p) const;
  /// How long its unit is: a power of two.
  [[nodiscard]] double unit() const { return unit_; }

  /// The number that its point i had as it was given.
  [[nodiscard]] Index given(std::size_t i) const { return order_[i]; }
  [[nodiscard]] std::vector<Point> local(std::span<const Point> points) const;

 private:
  Point origin_{};
  double unit_ = 1;
  Tile window_{Box{}};
  double area_ = 0;
  std::vector<Index> order_;
};

}  // namespace nearfar::derive
