// The shapes that go into a diagram and come out of it. The y axis points up.
#pragma once

#include <array>
#include <cstdint>
#include <variant>
#include <vector>

namespace nearfar {

/// The largest magnitude that an input coordinate may have.
inline constexpr double max_coordinate = 1e100;

/// A place in the plane, or a direction.
struct Point {
  double x;
  double y;

  friend constexpr bool operator==(const Point&, const Point&) = default;
};

/// A closed segment. Its ends may coincide.
struct Segment {
  Point start;
  Point end;

  friend constexpr bool operator==(const Segment&, const Segment&) = default;
};

/// An infinite line. It keeps the numbers that it was given, so parallel lines stay parallel.
/// A line is checked when it becomes a site.
class Line {
 public:
  /// How a line was given, and so what its `numbers()` are.
  enum class Form : std::uint8_t {
    two_points,       ///< x1, y1, x2, y2
    point_direction,  ///< x, y, dx, dy
    coefficients,     ///< a, b, c, 0 for ax + by = c
  };

  static Line through(Point first, Point second);
  static Line along(Point point, Point direction);
  static Line from_coefficients(double a, double b, double c);

  /// The angle is turned into a direction in doubles, which then counts as the input.
  /// The doubles nearest to the multiples of pi/2 give directions along the axes.
  static Line at_radians(Point point, double angle);
  /// Multiples of 45 are exact, and angles 180 apart are exactly parallel.
  static Line at_degrees(Point point, double angle);

  [[nodiscard]] Form form() const { return form_; }
  [[nodiscard]] const std::array<double, 4>& numbers() const { return numbers_; }

  /// The first point given; for coefficients, the point nearest to the origin, rounded.
  [[nodiscard]] Point point() const;
  /// The direction, of any length: rounded for two points, and (-b, a) for coefficients.
  [[nodiscard]] Point direction() const;

  /// True where both were given by the same numbers in the same form.
  friend bool operator==(const Line&, const Line&) = default;

 private:
  Line(Form form, std::array<double, 4> numbers) : numbers_(numbers), form_(form) {}

  std::array<double, 4> numbers_;
  Form form_;
};

/// A chain of segments.
struct Polyline {
  std::vector<Point> points;

  friend bool operator==(const Polyline&, const Polyline&) = default;
};

/// A closed chain. On input it may run either way, and need not repeat its first corner.
using Ring = std::vector<Point>;

/// An outline followed by its holes.
struct Polygon {
  std::vector<Ring> rings;

  friend bool operator==(const Polygon&, const Polygon&) = default;
};

/// A closed chain of segments and circular arcs.
struct Contour {
  struct Piece {
    Point start;
    Point end;  ///< the start of the next
    /// The angle of an arc in radians, positive where it runs counter-clockwise. A segment has 0.
    double sweep = 0;
    Point center{};  ///< of an arc

    friend bool operator==(const Piece&, const Piece&) = default;
  };
  std::vector<Piece> pieces;

  friend bool operator==(const Contour&, const Contour&) = default;
};

/// Which places the rings of one record fill. It matters only where they cross or nest.
enum class FillRule : std::uint8_t {
  even_odd,  ///< those inside an odd number of rings, whichever way these run
  nonzero,   ///< those round which the rings' turns, counter-clockwise less clockwise, are not 0
};

/// Anything that gives sites.
using Geometry = std::variant<Point, Segment, Line, Polyline, Polygon>;

/// A closed rectangle along the axes.
struct Box {
  Point low;
  Point high;

  friend constexpr bool operator==(const Box&, const Box&) = default;
};

}  // namespace nearfar
