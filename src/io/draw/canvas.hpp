// What a picture is drawn on. Its units are pixels, with y downward.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "nearfar/io/draw.hpp"
#include "planar/bezier.hpp"

namespace nearfar::io {

/// As 0xRRGGBB.
using Color = std::uint32_t;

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
  virtual void dot(Point center) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<Canvas> svg_canvas(std::ostream& stream, Point size);
/// A PNG has `fineness` pixels of its own to each of the canvas's.
std::unique_ptr<Canvas> cairo_canvas(std::ostream& stream, Point size, PictureFormat format,
                                     double fineness);

}  // namespace nearfar::io
