// Sibson's natural-neighbour interpolation of scattered values.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/error.hpp"
#include "nearfar/geometry.hpp"

namespace nearfar {
namespace detail {
struct Surface;
}  // namespace detail

/// For NaturalNeighbor. Set the members by name: more may follow them.
struct InterpolationOptions {
  /// How many values each point has. They lie one point after another, and so do those of queries.
  std::size_t width = 1;
  /// As in Options. They hold for all later work too.
  unsigned threads = 0;
  std::size_t max_memory = 0;
};

/// Where a Grid lies. Set the members by name: more may follow them.
struct GridOptions {
  std::size_t columns = 0;
  /// With 0 the cells are square, and the box grows upward to a whole number of them.
  std::size_t rows = 0;
  /// As in CellOptions. A cell whose centre is outside the clip has no value.
  std::optional<Box> box = std::nullopt;
  std::vector<Polygon> clip = {};
};

/// The values at the centres of a box's cells: the top row first, from left to right.
struct Grid {
  Box box{};
  std::size_t columns = 0;
  std::size_t rows = 0;
  std::vector<double> values;
};

/// The value at a place is a mean of those of the points, each weighted by the area that a cell of
/// that place would take from the point's own. It is NaN outside the convex hull, and on the hull's
/// border it is linear between neighbouring points. Collinear points are all border. Repeated
/// points take their mean.
///
/// It is immutable, cheap to copy, and safe to share between threads.
class NaturalNeighbor {
 public:
  /// Throws InvalidSite, also for a value that is not finite; InvalidOption; and TooLarge.
  NaturalNeighbor(std::span<const Point> points, std::span<const double> values,
                  const InterpolationOptions& options = {});

  /// These throw Error for a query that is not finite or is beyond `max_coordinate`.
  /// The first of a place's values.
  double operator()(Point query) const;
  /// In parallel, and faster than one by one.
  std::vector<double> operator()(std::span<const Point> queries) const;

  /// Throws InvalidOption and TooLarge.
  [[nodiscard]] Grid grid(const GridOptions& options) const;

 private:
  std::shared_ptr<const detail::Surface> surface_;
};

}  // namespace nearfar
