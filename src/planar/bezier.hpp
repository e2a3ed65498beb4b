#pragma once

#include <optional>
#include <utility>

#include "support/assert.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

/// A segment, or a quadratic Bezier curve.
struct Bezier {
  Point from;
  Point to;
  std::optional<Point> control;

  [[nodiscard]] Point at(double t) const {
    NEARFAR_ASSERT(control.has_value());
    return from + t * (2 * (*control - from) + t * ((from - *control) + (to - *control)));
  }
  [[nodiscard]] std::pair<Bezier, Bezier> halves() const {
    NEARFAR_ASSERT(control.has_value());
    const Point first = midpoint(from, *control);
    const Point second = midpoint(*control, to);
    const Point middle = midpoint(first, second);
    return {{from, middle, first}, {middle, to, second}};
  }
  /// How far it strays from its chord, at most.
  [[nodiscard]] double sag() const {
    NEARFAR_ASSERT(control.has_value());
    return length(*control - midpoint(from, to)) / 2;
  }

  /// A box round it.
  [[nodiscard]] Box bounds() const {
    return enclose(enclose({from, from}, to), control.value_or(to));
  }
};

}  // namespace nearfar::planar
