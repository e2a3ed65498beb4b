#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "nearfar/cells.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

/// Of a positive normal number: its exponent's bits alone.
double power_of_two_below(double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) & 0x7FF0'0000'0000'0000U);
}

}  // namespace

// The signed triangles from a cell's first corner to each side add up to the cell. Their corners
// are taken from that one, and scaled by a power of two to a size near 1. So coordinates far from
// the origin lose no digits, and no product overflows.
CellAreas cell_areas(const Cells& cells) {
  CellAreas result{std::vector<double>(cells.size()), std::vector<Point>(cells.size(), {NAN, NAN})};
  for_each_index(cells.size(), [&](std::size_t cell) {
    const std::size_t first_ring = cells.polygon_starts[cells.cell_starts[cell]];
    const std::size_t end_ring = cells.polygon_starts[cells.cell_starts[cell + 1]];
    if (first_ring == end_ring) return;
    const Point origin = cells.corners[cells.ring_starts[first_ring]];
    Box bounds{origin, origin};
    for (std::size_t i = cells.ring_starts[first_ring]; i < cells.ring_starts[end_ring]; ++i)
      bounds = enclose(bounds, cells.corners[i]);
    const double extent =
        std::max({0x1p-1000, magnitude(bounds.low - origin), magnitude(bounds.high - origin)});
    const double unit_length = power_of_two_below(extent);
    const double per_length = 1 / unit_length;

    double twice_area = 0;
    Point moment{0, 0};
    for (std::size_t ring = first_ring; ring < end_ring; ++ring) {
      for (std::size_t i = cells.ring_starts[ring] + 1; i < cells.ring_starts[ring + 1]; ++i) {
        const Point a = per_length * (cells.corners[i - 1] - origin);
        const Point b = per_length * (cells.corners[i] - origin);
        twice_area += cross(a, b);
        moment = moment + cross(a, b) * (a + b);
      }
    }
    result.areas[cell] = std::max(0.0, twice_area) / 2 * unit_length * unit_length;
    if (result.areas[cell] == 0) return;
    const Point offset{moment.x / (3 * twice_area), moment.y / (3 * twice_area)};
    // In a sliver a few ulps wide the sums cancel, and their quotient could be anywhere.
    const Point centroid = origin + unit_length * offset;
    result.centroids[cell] = {std::clamp(centroid.x, bounds.low.x, bounds.high.x),
                              std::clamp(centroid.y, bounds.low.y, bounds.high.y)};
  });
  return result;
}

}  // namespace nearfar
