// What a picture is drawn on. Its y runs downward. Its units are pixels, or at true scale those of
// the input.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/draw.hpp"
#include "planar/bezier.hpp"

namespace nearfar::io {

/// As 0xRRGGBB.
using Color = std::uint32_t;

/// What a canvas shows.
struct Sheet {
  Box view;
  Point size;  ///< in the points of a PDF, which are pixels too
  bool is_true_scale = false;
  /// At true scale, SVG's attributes, unless they are empty.
  std::string width = {};
  std::string height = {};
};

/// For a window of the plane, at true scale. It is on the source's own page, unless a box is given.
Sheet true_sheet(Box window, const PictureOptions& options);

class Canvas {
 public:
  Canvas() = default;
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;
  virtual ~Canvas() = default;

  /// Starts a layer. Its strokes have this width, and its dots this radius.
  virtual void layer(std::string_view name, Color color, double size) = 0;
  /// By the even-odd rule.
  virtual void fill(std::span<const Ring> rings, Color color, std::string_view title) = 0;
  virtual void stroke(const planar::Bezier& stroke) = 0;
  /// Strokes them as one shape.
  virtual void outline(std::span<const Contour> contours) = 0;
  virtual void dot(Point center) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<Canvas> svg_canvas(std::ostream& stream, const Sheet& sheet);
/// A PNG has `fineness` pixels of its own to each of the canvas's.
std::unique_ptr<Canvas> cairo_canvas(std::ostream& stream, const Sheet& sheet, PictureFormat format,
                                     double fineness);

}  // namespace nearfar::io
