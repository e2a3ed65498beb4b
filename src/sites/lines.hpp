// Infinite lines as sites.
#pragma once

#include <span>

#include "nearfar/handles.hpp"
#include "planar/bearing.hpp"
#include "planar/lines.hpp"
#include "sites/accuracy.hpp"
#include "sites/bisector.hpp"
#include "sites/kind.hpp"

namespace nearfar::sites {

class Lines {
 public:
  static constexpr Traits traits{
      .name = "lines", .is_bounded = false, .is_point = false, .has_ends = false};

  explicit Lines(const Sites& sites) : lines_(sites.lines()) {}

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const {
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      return stage.sign(planar::squared_distance<N>(lines_[a], p) -
                        planar::squared_distance<N>(lines_[b], p));
    });
  }
  [[nodiscard]] double distance(Index site, Point p) const {
    return planar::distance(lines_[site], p);
  }
  [[nodiscard]] Point nearest_point(Index site, Point p) const {
    return planar::nearest_point(lines_[site], p);
  }
  [[nodiscard]] Feature feature(Index site, Part /*part*/) const { return lines_[site]; }

  static Point point_on_bisector(const Feature& a, const Feature& b, Point direction,
                                 double scale) {
    return point_between_lines(std::get<Line>(a), std::get<Line>(b), direction, scale);
  }

  /// With unit normals, the signed distances to the three lines are equal where two of their
  /// differences vanish.
  template <class N>
  [[nodiscard]] exact::Vec<N> vertex(const std::array<Contact, 3>& contacts) const {
    const auto toward_circle = [&](const Contact& contact) {
      const planar::Equation<N> given = planar::equation<N>(lines_[contact.site]);
      const N per_length = static_cast<double>(contact.side) / sqrt(norm2(given.normal));
      return planar::Equation<N>{per_length * given.normal, per_length * given.offset};
    };
    const planar::Equation<N> first = toward_circle(contacts[0]);
    return crossing(toward_circle(contacts[1]) - first, toward_circle(contacts[2]) - first);
  }

  [[nodiscard]] Segment part_within(Index site, Box box) const {
    const Point given = lines_[site].point();
    const Point along = unit(lines_[site].direction());
    const Point foot = given + dot(along, midpoint(box.low, box.high) - given) * along;
    const double extent = magnitude(box.high - box.low);
    return {foot - extent * along, foot + extent * along};
  }

  /// One site by value, as `Points::Shape` is. Its keys are distances along it, on either side.
  struct Shape {
    static constexpr bool keys_wrap = false;
    static constexpr unsigned sample_odds = 4;

    Line given;
    Point along;

    [[nodiscard]] bool is_at(Point /*p*/) const { return false; }
    [[nodiscard]] double distance(Point p) const { return planar::distance(given, p); }
    template <class N>
    [[nodiscard]] N squared_distance(Point p) const {
      return planar::squared_distance<N>(given, p);
    }

    /// `along` is within 2^-49 of its true direction, and a ray's direction within 2^-46. A ray
    /// that leans the other way than it seems to thus moves back by under 2^-45 of the way that it
    /// goes, and the slack is four times that.
    [[nodiscard]] planar::KeyRange keys_of(Point p) const {
      const double slack = 0x1p-43 * magnitude(p);
      return {dot(along, p) - slack, dot(along, p) + slack};
    }
    [[nodiscard]] planar::KeyRange keys_of(const Curve& curve, double scale) const {
      if (curve.shape() == Curve::Shape::line) return planar::everywhere;
      planar::KeyRange span{HUGE_VAL, -HUGE_VAL};
      for (const auto& [end, way] : {std::pair(curve.from, -1), std::pair(curve.to, 1)}) {
        const double at =
            end ? dot(along, *end) : std::copysign(HUGE_VAL, way * dot(along, *curve.direction));
        const double slack = end ? 4 * vertex_error(*end, scale) : 0;
        span = {std::min(span.low, at - slack), std::max(span.high, at + slack)};
      }
      return span;
    }
  };
  [[nodiscard]] Shape shape(Index site) const {
    return {lines_[site], unit(planar::forward(lines_[site]))};
  }

 private:
  std::span<const Line> lines_;
};

}  // namespace nearfar::sites
