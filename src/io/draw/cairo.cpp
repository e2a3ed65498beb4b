#include "io/draw/cairo.hpp"

#include <cairo-pdf.h>

#include <numbers>
#include <ostream>
#include <string>

namespace nearfar::io {
namespace {

cairo_status_t write_to(void* stream, const unsigned char* bytes, unsigned count) {
  const bool written =
      static_cast<std::ostream*>(stream)->write(reinterpret_cast<const char*>(bytes), count).good();
  return written ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

void check(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS)
    throw Error(std::string("the picture cannot be written: ") + cairo_status_to_string(status));
}

class Cairo : public Canvas {
 public:
  Cairo(std::ostream& stream, const Sheet& sheet, bool is_png, double fineness)
      : stream_(stream),
        is_png_(is_png),
        surface_(is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24,
                                                     static_cast<int>(fineness * sheet.size.x),
                                                     static_cast<int>(fineness * sheet.size.y))
                        : cairo_pdf_surface_create_for_stream(write_to, &stream, sheet.size.x,
                                                              sheet.size.y),
                 cairo_surface_destroy),
        context_(cairo_create(surface_.get()), cairo_destroy) {
    if (is_png) {
      cairo_scale(pen(), fineness, fineness);
    } else {
      cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE,
                                     "");  // for the same bytes
    }
    if (sheet.is_true_scale) {
      const Point extent = sheet.view.high - sheet.view.low;
      cairo_scale(pen(), sheet.size.x / extent.x, sheet.size.y / extent.y);
      cairo_translate(pen(), -sheet.view.low.x, -sheet.view.low.y);
      cairo_set_tolerance(pen(), 0.004);  // of a point, for the curves that stand in for arcs
    } else {
      set_color(pen(), 0xFFFFFF);
      cairo_paint(pen());
    }
    cairo_set_line_join(pen(), CAIRO_LINE_JOIN_ROUND);
    cairo_set_fill_rule(pen(), CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_cap(pen(), CAIRO_LINE_CAP_ROUND);
  }

  void layer(std::string_view /*name*/, Color color, double size) override {
    set_color(pen(), color);
    cairo_set_line_width(pen(), size);
  }

  void fill(std::span<const Ring> rings, Color color, std::string_view /*title*/) override {
    set_color(pen(), color);
    for (const Ring& ring : rings) {
      cairo_new_sub_path(pen());
      for (const Point p : ring) cairo_line_to(pen(), p.x, p.y);
    }
    cairo_fill(pen());
  }

  void stroke(const planar::Bezier& stroke) override {
    cairo_move_to(pen(), stroke.from.x, stroke.from.y);
    if (stroke.control) {
      const Point first = (1.0 / 3) * (stroke.from + 2 * *stroke.control);
      const Point second = (1.0 / 3) * (stroke.to + 2 * *stroke.control);
      cairo_curve_to(pen(), first.x, first.y, second.x, second.y, stroke.to.x, stroke.to.y);
    } else {
      cairo_line_to(pen(), stroke.to.x, stroke.to.y);
    }
    cairo_stroke(pen());
  }

  void outline(std::span<const Contour> contours) override {
    for (const Contour& contour : contours) {
      cairo_new_sub_path(pen());
      for (const auto& [start, end, sweep, center] : contour.pieces) {
        cairo_line_to(pen(), start.x, start.y);
        if (sweep == 0) continue;
        const double angle = std::atan2(start.y - center.y, start.x - center.x);
        (sweep > 0 ? cairo_arc : cairo_arc_negative)(pen(), center.x, center.y,
                                                     length(start - center), angle, angle + sweep);
      }
      cairo_close_path(pen());
    }
    cairo_stroke(pen());
  }

  void dot(Point center) override {
    cairo_arc(pen(), center.x, center.y, cairo_get_line_width(pen()), 0, 2 * std::numbers::pi);
    cairo_fill(pen());
  }

  void finish() override {
    is_png_ ? write_png(pen(), stream_) : check(cairo_status(pen()));
    cairo_surface_finish(surface_.get());
    check(cairo_surface_status(surface_.get()));
  }

 private:
  cairo_t* pen() { return context_.get(); }

  std::ostream& stream_;
  bool is_png_;
  CairoSurface surface_;
  CairoContext context_;
};

}  // namespace

void set_color(cairo_t* pen, Color color) {
  const auto channel = [&](int shift) { return ((color >> shift) & 0xFFU) / 255.0; };
  cairo_set_source_rgb(pen, channel(16), channel(8), channel(0));
}

void write_png(cairo_t* pen, std::ostream& stream) {
  check(cairo_status(pen));
  check(cairo_surface_write_to_png_stream(cairo_get_target(pen), write_to, &stream));
}

std::unique_ptr<Canvas> cairo_canvas(std::ostream& stream, const Sheet& sheet, PictureFormat format,
                                     double fineness) {
  return std::make_unique<Cairo>(stream, sheet, format == PictureFormat::png, fineness);
}

}  // namespace nearfar::io
