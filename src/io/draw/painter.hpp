// Draws the parts of a picture, in the plane's own coordinates, on any canvas.
#pragma once

#include <functional>
#include <string>

#include "io/draw/canvas.hpp"

namespace nearfar::io {

/// Each call makes a layer over those before.
class Painter {
 public:
  Painter(std::ostream& stream, const Sites& sites, Box window, const PictureOptions& options);

  [[nodiscard]] Box window() const { return window_; }
  /// How long a pixel is in the plane.
  [[nodiscard]] double pixel() const { return extent_ / longer_side; }

  /// `record_of` gives the record that a cell belongs to. Without it, all get one plain tint.
  void tint(const Cells& cells, const std::function<std::size_t(std::size_t)>& record_of);
  void draw_edges(const Diagram& diagram);
  void draw_borders(const Cells& cells);
  enum class Pen : std::uint8_t { grid, edges, outlines, result, many_results };
  void draw_lines(std::span<const Polyline> lines, Pen pen);
  /// `cell_of` gives the tinted cell that a site belongs to, if any are tinted.
  void draw_sites(const std::function<std::size_t(std::size_t)>& cell_of);
  /// With no `controls`, all stretches are straight. One that has no length is a dot.
  void draw_path(std::span<const Point> points,
                 std::span<const std::optional<Point>> controls = {});
  void draw_contours(std::span<const Contour> contours);
  /// Draws what the options add. `draw_result` may call the two above.
  void finish(const std::function<void(Painter&)>& draw_result = nullptr);

 private:
  static constexpr double longer_side = 900;

  [[nodiscard]] Point in_pixels(Point p) const;
  [[nodiscard]] Point on_canvas(Point p) const;
  /// As for a canvas, with the size in pixels.
  void layer(std::string_view name, Color color, double size);
  void stroke(const planar::Bezier& stroke);
  void chain(std::span<const Point> points);
  void dot(Point p);

  void circle(Point center, double radius, int arcs);
  /// A power shows as the circle of which it is the squared radius. The weight of a line shows as
  /// the metric's circle round a point of it, with a radius in proportion.
  void draw_weights(const std::function<std::size_t(std::size_t)>& cell_of);
  [[nodiscard]] std::string title_of(std::size_t record) const;

  const Sites& sites_;
  Box window_;
  double extent_;
  Box surroundings_;
  const PictureOptions& options_;
  std::unique_ptr<Canvas> canvas_;
  double weight_;  // of strokes: 1 for a few sites, and less as they crowd
};

}  // namespace nearfar::io
