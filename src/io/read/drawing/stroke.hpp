// The curves of a drawing, until they are flattened.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "exact/trigonometry.hpp"
#include "io/read/drawing/affine.hpp"

namespace nearfar::io {

/// The points center + u cos(a) + v sin(a), for a from 0 to `sweep`, which is positive.
struct EllipticArc {
  Point center;
  Point u;
  Point v;
  double sweep;

  /// From the direction (cos, sin) on, by an angle of either sign.
  static EllipticArc from(Point center, Point u, Point v, Point direction, double sweep);
  [[nodiscard]] Point at(double angle) const {
    const Point direction = exact::direction_at(angle);
    return center + (direction.x * u + direction.y * v);
  }
};

/// A control point of a rational Bezier curve. Its weight is positive.
struct ControlPoint {
  Point at;
  double weight = 1;
};
/// The point of the straight rational curve from a to b, at a share of its parameter.
ControlPoint blend(const ControlPoint& a, const ControlPoint& b, double share);

/// Curves that follow each other. Each has its ends as the file gives them.
struct Stroke {
  struct Step {
    Point end;
    /// Nothing, for a segment. A Bezier curve has all its control points, with both ends.
    std::variant<std::monostate, EllipticArc, std::vector<ControlPoint>> curve = {};
  };

  Point start{};
  std::vector<Step> steps = {};

  [[nodiscard]] Point end() const { return steps.empty() ? start : steps.back().end; }
  void line_to(Point p) { steps.push_back({p}); }
  /// By the control points between its ends.
  void curve_to(std::initializer_list<Point> controls, Point p);
  void transform(const Affine& map);

  /// A whole ellipse, from center + u.
  static Stroke ellipse(Point center, Point u, Point v);
};

/// Turns the strokes of one drawing into chains.
class Flattener {
 public:
  /// Every stroke is given to this first. Throws Fault, at `at`, for a coordinate out of range.
  void measure(const Stroke& stroke, const char* at);
  /// Then this is called once. A `tolerance` of 0 is the default. Throws TooLarge.
  void settle(double tolerance, std::size_t max_memory);

  /// Ends this near each other are one.
  [[nodiscard]] double reach() const { return 1e-6 * diagonal_; }
  /// It repeats no point, so a stroke of no length gives one.
  [[nodiscard]] std::vector<Point> flattened(const Stroke& stroke) const;

 private:
  void add_chords(std::span<const ControlPoint> curve, int depth, std::vector<Point>& points) const;

  Box bounds_{{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
  double bending_ = 0;  // over the root of the tolerance, about the number of chords
  double diagonal_ = 0;
  double tolerance_ = 0;
};

}  // namespace nearfar::io
