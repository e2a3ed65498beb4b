// Segments as sites, with points among them as segments of no length.
#pragma once

#include <span>

#include "exact/orientation.hpp"
#include "planar/segments.hpp"
#include "sites/bisector.hpp"
#include "sites/kind.hpp"
#include "sites/tangent_circle.hpp"

namespace nearfar::sites {

class Segments {
 public:
  static constexpr Traits traits{
      .name = "segments", .is_bounded = true, .is_point = false, .has_ends = true};

  explicit Segments(const Sites& sites) : segments_(sites.segments()) {}

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const {
    return planar::compare_distances(segments_[a], p, segments_[b], p);
  }
  [[nodiscard]] double distance(Index site, Point p) const {
    return planar::distance(segments_[site], p);
  }
  [[nodiscard]] Point nearest_point(Index site, Point p) const {
    return planar::nearest_point(segments_[site], p);
  }
  [[nodiscard]] Feature feature(Index site, Part part) const {
    const auto [start, end] = segments_[site];
    if (part == Part::interior) return Line::through(start, end);
    return part == Part::end ? end : start;
  }
  [[nodiscard]] Segment part_within(Index site, Box /*box*/) const { return segments_[site]; }

  /// A straight edge between a point and a line is the normal at that point.
  static Point point_on_bisector(const Feature& a, const Feature& b, Point direction,
                                 double scale) {
    const Point* first = std::get_if<Point>(&a);
    const Point* second = std::get_if<Point>(&b);
    if (first == nullptr && second == nullptr)
      return point_between_lines(std::get<Line>(a), std::get<Line>(b), direction, scale);
    return midpoint(first != nullptr ? *first : *second, second != nullptr ? *second : *first);
  }

  /// The first two contacts may be at one place: a point, and then a line through it. The third
  /// may be there too only if it is a line. Its height is then 0, and so is the radius.
  template <class N>
  [[nodiscard]] exact::Vec<N> vertex(const std::array<Contact, 3>& contacts) const {
    const std::array supports{support<N>(contacts[0]), support<N>(contacts[1]),
                              support<N>(contacts[2])};
    if (!supports[0].is_line && supports[1].is_line) {
      const auto [start, end] = segments_[contacts[1].site];
      if (exact::orientation(start, end, point(contacts[0])) == 0)
        return solve_along(supports[0].at, supports[1].normal, supports[2]).circle().center;
    }
    return solve(supports).circle().center;
  }

 private:
  [[nodiscard]] Point point(const Contact& contact) const {
    return std::get<Point>(feature(contact.site, contact.part));
  }

  template <class N>
  [[nodiscard]] Support<N> support(const Contact& contact) const {
    if (contact.part != Part::interior) return Support<N>::point(point(contact));
    const auto [start, end] = planar::forward(segments_[contact.site]);
    return contact.side > 0 ? Support<N>::left_of(start, end) : Support<N>::left_of(end, start);
  }

  std::span<const Segment> segments_;
};

}  // namespace nearfar::sites
