// Points as sites.
#pragma once

#include <span>

#include "nearfar/handles.hpp"
#include "planar/bearing.hpp"
#include "planar/segments.hpp"
#include "sites/accuracy.hpp"
#include "sites/kind.hpp"

namespace nearfar::sites {

/// The bisector and the vertex of any kind whose features are all points.
template <class Derived>
struct PointFeatures {
  static Point point_on_bisector(const Feature& a, const Feature& b, Point /*direction*/,
                                 double /*scale*/) {
    return midpoint(std::get<Point>(a), std::get<Point>(b));
  }

  template <class N>
  [[nodiscard]] exact::Vec<N> vertex(const std::array<Contact, 3>& contacts) const {
    const auto at = [&](std::size_t i) {
      const auto& kind = static_cast<const Derived&>(*this);
      return std::get<Point>(kind.feature(contacts[i].site, contacts[i].part));
    };
    return exact::Vec<N>(at(0)) +
           circumcenter_offset(exact::step<N>(at(0), at(1)), exact::step<N>(at(0), at(2)));
  }

 private:
  PointFeatures() = default;
  friend Derived;
};

class Points : public PointFeatures<Points> {
 public:
  static constexpr Traits traits{
      .name = "points", .is_bounded = true, .is_point = true, .has_ends = false};

  explicit Points(const Sites& sites) : points_(sites.points()) {}

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const {
    return planar::compare_lengths({p, points_[a]}, {p, points_[b]});
  }
  [[nodiscard]] double distance(Index site, Point p) const { return shape(site).distance(p); }
  [[nodiscard]] Point nearest_point(Index site, Point /*p*/) const { return points_[site]; }
  [[nodiscard]] Feature feature(Index site, Part /*part*/) const { return points_[site]; }
  [[nodiscard]] Segment part_within(Index site, Box /*box*/) const {
    return {points_[site], points_[site]};
  }

  /// One site by value, for a search to keep beside its neighbours. Its keys are bearings.
  struct Shape {
    static constexpr bool keys_wrap = true;
    /// A sample of one site in this many serves a search as its next level.
    static constexpr unsigned sample_odds = 32;

    Point given;

    [[nodiscard]] bool is_at(Point p) const { return given == p; }
    [[nodiscard]] double distance(Point p) const { return length(p - given); }

    template <class N>
    [[nodiscard]] N squared_distance(Point p) const {
      if constexpr (std::is_same_v<N, exact::Interval>) {
        // As in `planar::compare_lengths`, it is off by 4u of itself to first order.
        const double square = dot(p - given, p - given);
        return {square, 5 * exact::unit_roundoff * square + exact::underflow_loss};
      } else {
        return norm2(exact::step<N>(given, p));
      }
    }

    [[nodiscard]] planar::KeyRange keys_of(Point p) const {
      return planar::Bearing(p - given, 0).widened();
    }
    /// Those of all points of an edge that has this site on its left.
    [[nodiscard]] planar::KeyRange keys_of(const Curve& curve, double scale) const {
      const auto bearing = [&](const std::optional<Point>& end, double way) {
        return end ? planar::Bearing(*end - given, vertex_error(*end, scale))
                   : planar::Bearing(way * *curve.direction, 0);
      };
      return bearing(curve.from, -1).sweep_to(bearing(curve.to, 1));
    }
  };
  [[nodiscard]] Shape shape(Index site) const { return {points_[site]}; }

 private:
  std::span<const Point> points_;
};

}  // namespace nearfar::sites
