// Edges as finite curves that are accurate within a window.
#pragma once

#include <optional>
#include <vector>

#include "nearfar/diagram.hpp"
#include "planar/bezier.hpp"
#include "sites/model.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {

using planar::Bezier;

/// A vertex 1e16 away is off by more than a window may be wide. So an end that is far off, or at
/// infinity, is replaced by a point of the features' own bisector, well outside the window.
class Tracer {
 public:
  Tracer(const Diagram& diagram, Box window);

  /// Nothing, where all of the edge is far outside the window. Ends near it stay as they are.
  [[nodiscard]] std::optional<Bezier> curve(Edge edge) const;

  /// Appends the stroke's ends, and points between them. Within the window the chords stray by at
  /// most `tolerance`, and elsewhere they stay outside it.
  void flatten(const Bezier& stroke, double tolerance, std::vector<Point>& points) const;
  /// Throws TooLarge unless there is room to flatten the whole diagram.
  void require_room_to_flatten(double tolerance, std::size_t max_memory) const;

  /// No coordinate of a site or of the window is larger.
  [[nodiscard]] double scale() const { return scale_; }
  /// From a point near the window, this far leads well outside it.
  [[nodiscard]] double reach() const { return 8 * scale_; }

 private:
  [[nodiscard]] bool is_near(const std::optional<Point>& end) const {
    return end && magnitude(*end) <= 4 * scale_;
  }
  [[nodiscard]] std::optional<Bezier> straight(Edge edge, const Curve& curve) const;
  [[nodiscard]] std::optional<Bezier> parabola(Edge edge, const Curve& curve) const;
  void add_chords(const Bezier& stroke, double tolerance, std::vector<Point>& points) const;

  const Diagram& diagram_;
  sites::Model model_;
  Box window_;
  double scale_;
};

}  // namespace nearfar::derive
