// The signed distance to a weighted line is a plane, and the heavier the line, the flatter it is.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "sites/weighted_lines.hpp"
#include "support/buffer.hpp"
#include "topology/draft.hpp"

namespace nearfar::lines {

/// Plane 2i is the distance to the left of line i, and its twin 2i + 1 that to the right. As an
/// Equation, a plane has its slope for a normal. topology/hiding.hpp says what the tests mean.
class WeightedPlanes {
 public:
  /// Line i is that of the site `chosen[i]`. Both arguments must outlive it.
  WeightedPlanes(const Sites& sites, std::span<const Index> chosen);

  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] const sites::WeightedLines& sites() const { return sites_; }
  [[nodiscard]] Index site(Index plane) const { return chosen_[plane / 2]; }
  [[nodiscard]] const Line& line(Index plane) const { return sites_.line(site(plane)); }

  /// The place of its slope among the different slopes, by x and then y.
  [[nodiscard]] Index rank(Index plane) const { return ranks_[plane]; }
  /// In the order of the slopes, the highest plane of each, and of equal ones the lowest site's.
  [[nodiscard]] Buffer<Index> highest_of_each_slope() const;

  [[nodiscard]] int orientation(Index a, Index b, Index c) const;
  [[nodiscard]] int passes_above(Index a, Index b, Index c, Index d) const;
  [[nodiscard]] int passes_between(Index a, Index middle, Index b) const;

  /// The sign of the height at which three planes meet. Their slopes run counter-clockwise.
  [[nodiscard]] int height_of_meeting(Index a, Index b, Index c) const;
  /// 1 where the edge that has the plane `left` higher on its left climbs, and -1 where it falls.
  [[nodiscard]] int climb(Index left, Index right) const;
  /// The sign of the height of an edge that does neither.
  [[nodiscard]] int height_of_level_edge(Index a, Index b) const;

  /// The sign of the height of a less that of b, at p.
  [[nodiscard]] int compare_heights(Index a, Index b, Point p) const;

  /// Where three planes meet, in any arithmetic.
  template <class N>
  [[nodiscard]] exact::Vec<N> meeting_point(Index a, Index b, Index c) const {
    const planar::Equation<N> origin = plane<N>(a);
    return crossing(plane<N>(b) - origin, plane<N>(c) - origin);
  }

  struct Meeting {
    Point at;
    double radius;  ///< the weighted distance to the three lines
  };
  /// Throws TooLarge.
  [[nodiscard]] Meeting meeting(Index a, Index b, Index c) const;
  /// Where the lines of two planes cross. Throws TooLarge.
  [[nodiscard]] Point crossing_of(Index a, Index b) const;

  /// Gives a ray to each edge of a draft that lacks an end, or has both far out.
  /// `plane_of(half_edge)` is the plane that is higher on its left. Throws TooLarge.
  void note_lines(topology::Draft& draft, const std::function<Index(Index)>& plane_of) const;

 private:
  template <class N>
  [[nodiscard]] planar::Equation<N> plane(Index index) const;
  template <class N>
  struct Row;
  template <class N>
  [[nodiscard]] Row<N> row(Index plane) const;

  [[nodiscard]] double weight(Index plane) const { return sites_.weight(site(plane)); }
  [[nodiscard]] Point way_up(Index plane) const;
  [[nodiscard]] bool share_a_facet(Index a, Index b) const;
  [[nodiscard]] bool are_parallel(Index a, Index b) const;
  [[nodiscard]] int compare_slopes(Index a, Index b, bool by_x) const;
  void rank_slopes();

  sites::WeightedLines sites_;
  std::span<const Index> chosen_;
  double scale_;
  Buffer<planar::Equation<exact::Interval>> rounded_;      // for each plane
  Buffer<planar::Equation<exact::DoubleDouble>> precise_;  // for each line
  Buffer<Index> ranks_;
};

template <class N>
planar::Equation<N> WeightedPlanes::plane(Index index) const {
  planar::Equation<N> left;
  if constexpr (std::is_same_v<N, exact::Interval>) {
    return rounded_[index];
  } else if constexpr (std::is_same_v<N, exact::DoubleDouble>) {
    left = precise_[index / 2];
  } else {
    const auto [normal, offset] = planar::equation<N>(line(index));
    const N divisor = sites_.divisor(site(index), normal);
    left = {normal / divisor, offset / divisor};
  }
  return index % 2 == 0 ? left : planar::Equation<N>{-left.normal, -left.offset};
}

/// Who wins where planes tie.
enum class Precedence : std::uint8_t {
  by_slope,  ///< so that only the planes with some area show
  by_site,   ///< so that a plane shows if it has the lowest site of those that are highest anywhere
};

/// Some planes in the order of their slopes, as a `topology::PlaneSet`.
struct SortedPlanes {
  const WeightedPlanes& all;
  std::span<const Index> planes;
  Precedence precedence = Precedence::by_slope;

  [[nodiscard]] Index size() const { return to_index(planes.size()); }
  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return all.orientation(planes[a], planes[b], planes[c]);
  }
  static bool precedes(Index a, Index b) { return a < b; }
  [[nodiscard]] bool outranks(Index a, Index b) const {
    if (precedence == Precedence::by_slope) return a < b;
    return std::pair(all.site(planes[a]), a) < std::pair(all.site(planes[b]), b);
  }
  [[nodiscard]] int passes_above(Index a, Index b, Index c, Index d) const {
    return all.passes_above(planes[a], planes[b], planes[c], planes[d]);
  }
  [[nodiscard]] int passes_between(Index a, Index middle, Index b) const {
    return all.passes_between(planes[a], planes[middle], planes[b]);
  }
};

}  // namespace nearfar::lines
