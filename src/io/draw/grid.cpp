// A grid in colours, with their scale on its right.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "derive/window.hpp"
#include "io/draw/cairo.hpp"
#include "planar/arcs.hpp"
#include "planar/box.hpp"

namespace nearfar::io {
namespace {

constexpr Color ink = 0x111827;
constexpr Color paper = 0xFFFFFF;

/// From 0 to 1. It grows lighter all the way, so it reads in grey too.
Color shade_at(double share) {
  constexpr std::array<Color, 6> stops{0x2B1B5A, 0x2F548F, 0x1F8A8F, 0x4DB870, 0xB9D846, 0xFCF0A0};
  const double place = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  Color color = 0;
  for (const int shift : {16, 8, 0}) {
    color = color << 8 | static_cast<Color>(std::lerp(stops[below] >> shift & 0xFFU,
                                                      stops[below + 1] >> shift & 0xFFU,
                                                      place - static_cast<double>(below)));
  }
  return color;
}

class GridPicture {
 public:
  explicit GridPicture(const Grid& grid)
      : grid_(grid),
        extent_(grid.box.high - grid.box.low),
        width_(pixels_for(extent_.x)),
        height_(pixels_for(extent_.y)),
        bar_height_(std::clamp(height_, 400, 900)),
        surface_(cairo_image_surface_create(CAIRO_FORMAT_RGB24, width_ + 2 * margin + legend_width,
                                            std::max(height_, bar_height_) + 2 * margin),
                 cairo_surface_destroy),
        context_(cairo_create(surface_.get()), cairo_destroy),
        pen_(context_.get()) {
    for (const double value : grid.values) {
      least_ = std::fmin(least_, value);
      most_ = std::fmax(most_, value);
    }
    set_color(pen_, paper);
    cairo_paint(pen_);
    cairo_translate(pen_, margin, margin);
  }

  void draw_cells() {
    for (int y = 0; y < height_; ++y) {
      const double* row = &grid_.values[cell_at(y, height_, grid_.rows) * grid_.columns];
      for (int x = 0; x < width_; ++x) {
        const double value = row[cell_at(x, width_, grid_.columns)];
        if (!std::isnan(value)) paint(x, y, shade_at(share_of(value)));
      }
    }
    cairo_surface_mark_dirty(surface_.get());
  }

  void draw_points(std::span<const Point> points) {
    set_color(pen_, ink);
    for (const Point p : points) {
      if (!planar::overlap({p, p}, grid_.box)) continue;
      cairo_arc(pen_, (p.x - grid_.box.low.x) / extent_.x * width_,
                (grid_.box.high.y - p.y) / extent_.y * height_, points.size() > 300 ? 1.5 : 3, 0,
                planar::whole_turn);
      cairo_fill(pen_);
    }
  }

  // The marks are 1, 2 or 5 times a power of ten apart. Cairo's own font needs none on the machine.
  void draw_scale() {
    if (std::isnan(least_)) return;
    const double left = width_ + margin;
    for (int y = 0; y < bar_height_; ++y) {
      set_color(pen_, shade_at(least_ == most_ ? 0.5 : 1 - (y + 0.5) / bar_height_));
      cairo_rectangle(pen_, left, y, bar_width, 1);
      cairo_fill(pen_);
    }
    set_color(pen_, ink);
    cairo_select_font_face(pen_, "@cairo:sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen_, 26);
    const auto mark = [&](double value) {
      const double y = (1 - share_of(value)) * bar_height_;
      cairo_rectangle(pen_, left + bar_width, y - 1, 10, 2);
      cairo_fill(pen_);
      cairo_move_to(pen_, left + bar_width + 18, y + 8);
      cairo_show_text(pen_, fmt::format("{:.12g}", value + 0.0).c_str());
      cairo_new_path(pen_);
    };
    const double rough = most_ / 8 - least_ / 8;
    if (rough <= 1e-12 * std::abs(most_) + 1e-300) return mark(least_ / 2 + most_ / 2);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    const double first = std::ceil(least_ / step);
    for (int i = 0; (first + i) * step <= most_; ++i) mark((first + i) * step);
  }

  void write(std::ostream& stream) { write_png(pen_, stream); }

 private:
  static constexpr int margin = 30;
  static constexpr int bar_width = 36;
  static constexpr int legend_width = 260;

  [[nodiscard]] int pixels_for(double length) const {
    return std::max(1, static_cast<int>(std::lround(1400 * (length / magnitude(extent_)))));
  }
  static std::size_t cell_at(int pixel, int pixels, std::size_t cells) {
    return static_cast<std::size_t>((pixel + 0.5) / pixels * static_cast<double>(cells));
  }
  [[nodiscard]] double share_of(double value) const {
    return most_ / 2 == least_ / 2 ? 0.5 : (value / 2 - least_ / 2) / (most_ / 2 - least_ / 2);
  }
  void paint(int x, int y, Color color) {
    unsigned char* const data = cairo_image_surface_get_data(surface_.get());
    if (data == nullptr) return;  // `write` tells why
    std::memcpy(
        data + (y + margin) * cairo_image_surface_get_stride(surface_.get()) + 4 * (x + margin),
        &color, sizeof color);
  }

  const Grid& grid_;
  Point extent_;
  int width_;
  int height_;
  int bar_height_;
  CairoSurface surface_;
  CairoContext context_;
  cairo_t* pen_;
  double least_ = NAN;
  double most_ = NAN;
};

}  // namespace

void draw_grid(std::ostream& stream, const Grid& grid, std::span<const Point> points) {
  derive::check_box(grid.box);
  if (grid.values.empty() || grid.values.size() != grid.columns * grid.rows)
    throw InvalidOption("the picture of a grid needs one value in each cell");
  GridPicture picture(grid);
  picture.draw_cells();
  if (points.size() <= 2000) picture.draw_points(points);
  picture.draw_scale();
  picture.write(stream);
}

}  // namespace nearfar::io
