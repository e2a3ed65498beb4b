// The lines in order of slope.
#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "nearfar/geometry.hpp"
#include "planar/lines.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::lines {

/// A pseudo-angle in [0, 2], which rises with the slope, times 2^30 and cut to an integer.
///
/// For the forward direction (x, y), the angle is 1 + y / (x + |y|). The rounding of x and y moves
/// the quotient by at most u / 2, its own two operations by 2u, and the sum by 2u. Times 2^30 that
/// is under 2^-20, and the cut takes under 1. So a key is within (-1 - 2^-20, 2^-20) of the true
/// value, and two keys that differ by 2 or more are in the order of their slopes.
inline std::uint32_t slope_key(const Line& line) {
  const Point direction = planar::forward(line);
  const double rise = direction.y / (direction.x + std::abs(direction.y));
  return static_cast<std::uint32_t>((rise + 1) * 0x1p30);
}

/// A pencil is a set of parallel lines.
struct Pencils {
  /// The lowest site on each line: by rising slope, and within a pencil from right to left.
  Buffer<Index> sites;
  /// Where each pencil starts in `sites`, and last the size of `sites`.
  Buffer<Index> starts;

  /// Where there are weights, the heaviest site on each line, and of those the lowest.
  Buffer<Index> heaviest;

  explicit Pencils(std::span<const Line> lines, std::span<const double> weights = {});

  [[nodiscard]] Index count() const { return to_index(starts.size() - 1); }
};

}  // namespace nearfar::lines
