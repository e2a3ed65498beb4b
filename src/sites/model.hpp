// The one place that asks which kind the sites are. Code that serves every kind reaches the sites
// through here. Code for segments alone, such as the medial axis, may read them directly.
#pragma once

#include <variant>

#include "nearfar/diagram.hpp"
#include "sites/farther_ends.hpp"
#include "sites/lines.hpp"
#include "sites/points.hpp"
#include "sites/segments.hpp"
#include "sites/weighted_lines.hpp"
#include "sites/weighted_points.hpp"
#include "support/assert.hpp"

namespace nearfar::sites {

/// A view of some sites, which must outlive it. kind.hpp says what each operation means.
class Model {
  template <Kind... Kinds>
  using OneOf = std::variant<Kinds...>;
  using AnyKind = OneOf<Points, Segments, FartherEnds, Lines, WeightedPoints, WeightedLines>;

 public:
  explicit Model(const Sites& sites, Distance distance = Distance::nearest_point);
  explicit Model(const Diagram& diagram) : Model(diagram.sites(), diagram.distance()) {}

  /// For a loop that is worth compiling once for each kind.
  template <class Visitor>
  [[nodiscard]] auto visit(const Visitor& visitor) const {
    return std::visit(visitor, kind_);
  }

  [[nodiscard]] Traits traits() const;
  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const;
  [[nodiscard]] double distance(Index site, Point p) const;
  [[nodiscard]] Point nearest_point(Index site, Point p) const;
  [[nodiscard]] Feature feature(Index site, Part part) const;
  [[nodiscard]] Segment part_within(Index site, Box box) const;
  /// Not for weighted lines, whose edges carry such a point wherever their ends do not serve.
  [[nodiscard]] Point point_on_bisector(Face a, Face b, Point direction, double scale) const;
  /// Without weights, and past the first stage, which should start from the diagram's own vertex.
  template <class N>
  [[nodiscard]] exact::Vec<N> vertex(const std::array<Contact, 3>& contacts) const;

  [[nodiscard]] Point point(Face face) const {
    NEARFAR_ASSERT(face.part() != Part::interior);
    return std::get<Point>(feature(face.site(), face.part()));
  }
  [[nodiscard]] Line line(Face face) const {
    NEARFAR_ASSERT(face.part() == Part::interior);
    return std::get<Line>(feature(face.site(), face.part()));
  }
  /// The edge must lie between a point and an interior.
  [[nodiscard]] Parabola parabola(Edge edge) const {
    if (edge.face().part() == Part::interior) edge = edge.twin();
    return {point(edge.face()), line(edge.twin().face())};
  }

 private:
  static AnyKind kind_of(const Sites& sites, Distance distance);

  AnyKind kind_;
};

}  // namespace nearfar::sites
