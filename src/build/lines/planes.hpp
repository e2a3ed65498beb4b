// The signed distance to a line is a plane of slope 1. Both diagrams of lines are made of upper
// envelopes of such planes.
#pragma once

#include <span>

#include "planar/lines.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"
#include "topology/draft.hpp"

namespace nearfar::lines {

using planar::Equation;

/// Plane 2i is the distance to the left of line i, and its twin 2i + 1 that to the right.
class Planes {
 public:
  /// Line i is that of the site `sites[i]`. `scale` is `Sites::magnitude`.
  Planes(std::span<const Line> lines, std::span<const Index> sites, double scale);

  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] Index site(Index plane) const { return sites_[plane / 2]; }
  [[nodiscard]] const Line& line(Index plane) const { return lines_[site(plane)]; }

  /// For a, b, c with their normals in counter-clockwise order: 1 where d passes above the point
  /// where they meet, 0 through it, and -1 below. Swapping any two negates it.
  ///
  /// It is a determinant of differences. A normal's coordinates are off by under 9u and an offset
  /// by under 28u * scale, so their differences are off by under 20u and 60u * scale. The two
  /// errors used here are larger, to cover the five roundings in each of the six terms as well.
  [[nodiscard]] int passes_above(Index a, Index b, Index c, Index d) const {
    const Quick& origin = quick_[a];
    const Point p = quick_[b].normal - origin.normal;
    const Point q = quick_[c].normal - origin.normal;
    const Point r = quick_[d].normal - origin.normal;
    const double pz = quick_[b].offset - origin.offset;
    const double qz = quick_[c].offset - origin.offset;
    const double rz = quick_[d].offset - origin.offset;
    const double value = pz * cross(r, q) + qz * cross(p, r) + rz * cross(q, p);
    const double spread = std::max({magnitude(p), magnitude(q), magnitude(r)}) + normal_error;
    const double height = std::max({std::abs(pz), std::abs(qz), std::abs(rz)}) + offset_error_;
    const double bound = 6 * spread * (2 * normal_error * height + offset_error_ * spread);
    if (std::abs(value) > bound + exact::underflow_loss) [[likely]] {
      return value > 0 ? 1 : -1;
    }
    return passes_above_near_tie(a, b, c, d);
  }

  struct Meeting {
    Point at;
    double radius;  ///< the size of the planes' height there
  };
  /// Where three planes of different normals meet. Throws TooLarge.
  [[nodiscard]] Meeting meeting(Index a, Index b, Index c) const;

  /// Where the lines of two planes cross. Throws TooLarge.
  [[nodiscard]] Point crossing_of(Index a, Index b) const;

  /// The unbounded edge that has the plane `left` higher on its left.
  [[nodiscard]] topology::Ray ray(Index edge, Index left, Index right) const;

 private:
  static constexpr double normal_error = 30 * exact::unit_roundoff;

  struct Quick {
    Point normal;
    double offset;
  };

  /// With a unit normal.
  template <class N>
  [[nodiscard]] Equation<N> plane(Index index) const;
  template <class Formula>
  [[nodiscard]] Point construct(const Formula& formula) const;
  [[nodiscard]] int passes_above_near_tie(Index a, Index b, Index c, Index d) const;

  std::span<const Line> lines_;
  std::span<const Index> sites_;
  double scale_;
  double offset_error_;
  bool has_short_line_;
  Buffer<Quick> quick_;                            // for each plane
  Buffer<Equation<exact::DoubleDouble>> precise_;  // for each line
};

}  // namespace nearfar::lines
