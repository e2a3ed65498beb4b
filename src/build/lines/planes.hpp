// The signed distance to a line is a plane of slope 1. Both diagrams of lines are made of upper
// envelopes of such planes.
#pragma once

#include <array>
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

  /// In doubles, a determinant with the sign that `passes_above` gives. Its rows are the normals
  /// and offsets of b, c and d, each less that of a.
  ///
  /// - A coordinate of a normal is off by 6.75u (see `exact::unit_vector_error`). A difference of
  ///   two is at most 2 and rounds, so it is off by 15.5u.
  /// - An offset is normal . point. The point is exact, or for a line given by coefficients off by
  ///   6.5u in each coordinate. With the product and the sum, that is 15.25u of at most
  ///   sqrt(2) * scale: 22u * scale. A difference of two rounds, and is off by 47u * scale.
  /// - The determinant has six terms z x y. With |x|, |y| <= `spread` and |z| <= `height`, errors
  ///   dn and dz in the differences move a term by at most spread * (2 dn height + dz spread).
  /// - A term meets five roundings: 5u spread^2 height. As the spread is at most 2, that is like
  ///   5u more in dn.
  /// So dn = 20.5u and dz = 47u * scale would do, and the bound takes 30u and 80u * scale.
  [[nodiscard]] exact::Interval passes_above_estimate(Index a, Index b, Index c, Index d) const {
    const RoundedPlane& origin = rounded_[a];
    const Point p = rounded_[b].normal - origin.normal;
    const Point q = rounded_[c].normal - origin.normal;
    const Point r = rounded_[d].normal - origin.normal;
    const double pz = rounded_[b].offset - origin.offset;
    const double qz = rounded_[c].offset - origin.offset;
    const double rz = rounded_[d].offset - origin.offset;
    const double value = pz * cross(r, q) + qz * cross(p, r) + rz * cross(q, p);
    const double spread = std::max({magnitude(p), magnitude(q), magnitude(r)}) + normal_error;
    const double height = std::max({std::abs(pz), std::abs(qz), std::abs(rz)}) + offset_error_;
    const double bound = 6 * spread * (2 * normal_error * height + offset_error_ * spread);
    return {value, bound + exact::underflow_loss};
  }

  /// For a, b, c with their normals in counter-clockwise order: 1 where d passes above the point
  /// where they meet, 0 through it, and -1 below. Swapping any two negates it.
  ///
  ///        a | .---. | c
  ///          |(  o  )|      In a region, three outward planes meet over the centre of the circle
  ///     -----+-`---'-+---   that touches their lines. A fourth passes above that point just if its
  ///              b          line cuts the circle, or has all of it on the outer side.
  [[nodiscard]] int passes_above(Index a, Index b, Index c, Index d) const {
    const exact::Interval estimate = passes_above_estimate(a, b, c, d);
    if (std::abs(estimate.value) > estimate.error) [[likely]] {
      return estimate.value > 0 ? 1 : -1;
    }
    return passes_above_near_tie(a, b, c, d);
  }

  struct Meeting {
    Point at;
    double radius;  ///< the distance to the three lines
  };
  /// Where three planes of different normals meet. Throws TooLarge.
  [[nodiscard]] Meeting meeting(Index a, Index b, Index c) const;

  /// Where the lines of two planes cross. Throws TooLarge.
  [[nodiscard]] Point crossing_of(Index a, Index b) const;

  /// The unbounded edge that has the plane `left` higher on its left.
  [[nodiscard]] topology::Ray ray(Index edge, Index left, Index right) const;

 private:
  static constexpr double normal_error = 30 * exact::unit_roundoff;

  struct RoundedPlane {
    Point normal;
    double offset;
  };

  /// With a unit normal.
  template <class N>
  [[nodiscard]] Equation<N> plane(Index index) const;
  [[nodiscard]] bool are_nearly_parallel(Index a, Index b) const;
  /// Where two planes of different normals are equally high.
  template <class N>
  [[nodiscard]] Equation<N> bisector(Index a, Index b) const;
  template <class Formula>
  [[nodiscard]] Point construct(const Formula& formula) const;
  template <class N>
  [[nodiscard]] N determinant_of_lengths(const std::array<Index, 4>& planes) const;
  [[nodiscard]] int passes_above_near_tie(Index a, Index b, Index c, Index d) const;

  std::span<const Line> lines_;
  std::span<const Index> sites_;
  double scale_;
  double offset_error_;
  bool has_short_line_;
  Buffer<RoundedPlane> rounded_;                   // for each plane
  Buffer<Equation<exact::DoubleDouble>> precise_;  // for each line
};

}  // namespace nearfar::lines
