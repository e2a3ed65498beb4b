#include <fmt/format.h>

#include <optional>

#include "io/draw/canvas.hpp"
#include "io/escape.hpp"
#include "io/write/printer.hpp"
#include "planar/arcs.hpp"

namespace nearfar::io {
namespace {

std::string hex(Color color) { return fmt::format("#{:06x}", color); }

class Svg : public Canvas {
 public:
  Svg(std::ostream& stream, const Sheet& sheet) : out_(stream), is_exact_(sheet.is_true_scale) {
    const Point extent = sheet.view.high - sheet.view.low;
    out_.print(R"(<svg xmlns="http://www.w3.org/2000/svg")");
    const auto size = [&](std::string_view name, const std::string& given, double pixels) {
      if (!is_exact_) return out_.print(" ", name, "=\"", pixels, "\"");
      if (!given.empty()) out_.print(" ", name, "=\"", xml_text(given), "\"");
    };
    size("width", sheet.width, extent.x);
    size("height", sheet.height, extent.y);
    out_.print(R"( viewBox=")", sheet.view.low.x, " ", sheet.view.low.y, " ", extent.x, " ",
               extent.y, "\"");
    if (std::abs(sheet.size.x / extent.x * (extent.y / sheet.size.y) - 1) > 1e-9)
      out_.print(R"( preserveAspectRatio="none")");
    out_.print(R"( stroke-linecap="round" stroke-linejoin="round">)", "\n");
    if (!is_exact_) out_.print(R"(<rect width="100%" height="100%" fill="#ffffff"/>)", "\n");
  }

  void layer(std::string_view name, Color color, double size) override {
    close_layer();
    out_.print(R"(<g class=")", name, "\">\n");
    in_layer_ = true;
    color_ = hex(color);
    size_ = shortened(size);
  }

  void fill(std::span<const Ring> rings, Color color, std::string_view title) override {
    close_path();
    out_.print(R"(<path fill=")", hex(color), rings.size() > 1 ? R"(" fill-rule="evenodd)" : "",
               R"(" d=")");
    for (const Ring& ring : rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) step(i == 0 ? "M" : "L", ring[i]);
      out_.print("Z");
    }
    title.empty() ? out_.print("\"/>\n")
                  : out_.print("\"><title>", xml_text(title), "</title></path>\n");
  }

  void stroke(const planar::Bezier& stroke) override {
    constexpr int most_in_a_path = 2000;  // XML parsers limit the length of an attribute
    if (strokes_ == most_in_a_path) close_path();
    if (strokes_++ == 0) open_path();
    if (pen_ != stroke.from) step("M", stroke.from);
    if (stroke.control) step("Q", *stroke.control);
    step(stroke.control ? " " : "L", stroke.to);
    pen_ = stroke.to;
  }

  // An arc is given by its ends and its radius. Near a half turn those fix it only loosely, so no
  // part is as wide.
  void outline(std::span<const Contour> contours) override {
    close_path();
    open_path();
    for (const Contour& contour : contours) {
      step("M", contour.pieces.front().start);
      for (const Contour::Piece& piece : contour.pieces) {
        if (piece.sweep == 0) step("L", piece.end);
        const double radius = shortened(length(piece.start - piece.center));
        const double parts = planar::part_count(piece, 2);
        for (int part = 1; piece.sweep != 0 && part <= parts; ++part) {
          out_.print("A", radius, " ", radius, piece.sweep > 0 ? " 0 0 1" : " 0 0 0");
          step(" ", planar::point_on(piece, part / parts));
        }
      }
      out_.print("Z");
    }
    out_.print("\"/>\n");
  }

  void dot(Point center) override {
    close_path();
    out_.print(R"(<circle cx=")", shortened(center.x), R"(" cy=")", shortened(center.y), R"(" r=")",
               size_, R"(" fill=")", color_, "\"/>\n");
  }

  void finish() override {
    close_layer();
    out_.print("</svg>\n");
    out_.flush();
  }

 private:
  [[nodiscard]] double shortened(double units) const {
    return (is_exact_ ? units : std::round(100 * units) / 100) + 0.0;
  }

  void open_path() {
    out_.print(R"(<path fill="none" stroke=")", color_, R"(" stroke-width=")", size_, R"(" d=")");
  }

  void step(std::string_view verb, Point p) {
    out_.print(verb, shortened(p.x), " ", shortened(p.y));
  }

  void close_path() {
    if (strokes_ > 0) out_.print("\"/>\n");
    strokes_ = 0;
    pen_.reset();
  }

  void close_layer() {
    close_path();
    if (in_layer_) out_.print("</g>\n");
  }

  Printer out_;
  bool is_exact_;
  std::string color_;
  double size_ = 1;
  bool in_layer_ = false;
  int strokes_ = 0;
  std::optional<Point> pen_;
};

}  // namespace

std::unique_ptr<Canvas> svg_canvas(std::ostream& stream, const Sheet& sheet) {
  return std::make_unique<Svg>(stream, sheet);
}

}  // namespace nearfar::io
