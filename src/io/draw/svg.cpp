#include <fmt/core.h>

#include <optional>

#include "io/draw/canvas.hpp"
#include "io/escape.hpp"
#include "io/write/printer.hpp"

namespace nearfar::io {
namespace {

double shortened(double pixels) { return std::round(100 * pixels) / 100 + 0.0; }
std::string hex(Color color) { return fmt::format("#{:06x}", color); }

class Svg : public Canvas {
 public:
  Svg(std::ostream& stream, Point size) : out_(stream) {
    out_.print(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", size.x, R"(" height=")",
               size.y, R"(" viewBox="0 0 )", size.x, " ", size.y,
               R"(" stroke-linecap="round" stroke-linejoin="round">)", "\n",
               R"(<rect width="100%" height="100%" fill="#ffffff"/>)", "\n");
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
    if (strokes_++ == 0)
      out_.print(R"(<path fill="none" stroke=")", color_, R"(" stroke-width=")", size_, R"(" d=")");
    if (pen_ != stroke.from) step("M", stroke.from);
    if (stroke.control) step("Q", *stroke.control);
    step(stroke.control ? " " : "L", stroke.to);
    pen_ = stroke.to;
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
  std::string color_;
  double size_ = 1;
  bool in_layer_ = false;
  int strokes_ = 0;
  std::optional<Point> pen_;
};

}  // namespace

std::unique_ptr<Canvas> svg_canvas(std::ostream& stream, Point size) {
  return std::make_unique<Svg>(stream, size);
}

}  // namespace nearfar::io
