// The data of a path.
#include <utility>

#include "io/read/drawing/svg_values.hpp"
#include "io/read/text.hpp"
#include "planar/arcs.hpp"
#include "support/elementary.hpp"

namespace nearfar::io::svg {
namespace {

// Squeezed to the unit circle, the ends are h on either side of their midpoint. So the centre is
// sqrt(1 - h^2) from that, and the short arc has the angle 2 asin(h). Radii that are too small to
// reach, where h > 1, grow until they do.
void add_arc(Stroke& stroke, Point radii, double tilt, bool is_large, bool turns_left, Point end) {
  const Point start = stroke.end();
  if (start == end) return;
  const Point half = Affine::turning(-tilt).of_vector(0.5 * (end - start));
  const Point squeezed{half.x / std::abs(radii.x), half.y / std::abs(radii.y)};
  const double reach = length(squeezed);
  if (!(reach > 0 && reach < HUGE_VAL)) return stroke.line_to(end);
  const double h = std::min(reach, 1.0);
  const Affine axes = Affine::turning(tilt) *
                      Affine::scaling(reach / h * Point{std::abs(radii.x), std::abs(radii.y)});
  const Point along = unit(squeezed);
  const Point to_center =
      (is_large == turns_left ? -1 : 1) * std::sqrt((1 - h) * (1 + h)) * left_normal(along);
  const double sweep = is_large ? planar::whole_turn - 2 * arc_sine(h) : 2 * arc_sine(h);
  if (sweep < 0x1p-24) return stroke.line_to(end);  // its centre is too far off to draw from
  stroke.steps.push_back(
      {end, EllipticArc::from(midpoint(start, end) + axes.of_vector(to_center), axes.x, axes.y,
                              -h * along - to_center, turns_left ? sweep : -sweep)});
}

class PathReader {
 public:
  PathReader(std::string_view data, const char* at) : numbers_(data, at) {}

  std::vector<Subpath> subpaths() && {
    if (trimmed(numbers_.rest()) == "none") return {};
    for (char command = 0; !numbers_.rest().empty();) {
      const char next = numbers_.rest()[0];
      const std::string_view allowed = subpaths_.empty() ? "Mm" : "MmLlHhVvCcSsQqTtAaZz";
      if (allowed.find(next) != std::string_view::npos) {
        command = next;
        numbers_.skip(1);
      } else if (command == 0 || (command | 0x20) == 'z' || !numbers_.has_number()) {
        numbers_.refuse(subpaths_.empty() ? "a path's M" : "a command of a path");
      } else if ((command | 0x20) == 'm') {
        --command;  // the pairs after the first are lines: L, or l
      }
      follow(static_cast<char>(command | 0x20), command >= 'a');
    }
    std::erase_if(subpaths_, [](const Subpath& subpath) {
      return subpath.stroke.steps.empty() && !subpath.is_closed;
    });
    return std::move(subpaths_);
  }

 private:
  void follow(char command, bool is_relative) {
    const Point base = is_relative ? pen_ : Point{0, 0};
    const auto point = [&] { return base + numbers_.point(); };
    const char before = std::exchange(last_command_, command);
    // A smooth curve starts with the mirror image of the last control point of its own kind.
    const auto first_control = [&](char plain, char smooth) {
      if (command == plain) return point();
      return before == plain || before == smooth ? pen_ + (pen_ - control_) : pen_;
    };
    if (command == 'm') {
      subpaths_.push_back({{point()}});
    } else if (command != 'z' && subpaths_.back().is_closed) {
      subpaths_.push_back({{pen_}});
    }
    Stroke& stroke = subpaths_.back().stroke;
    if (command == 'l') stroke.line_to(point());
    if (command == 'h') stroke.line_to({base.x + numbers_.number(), pen_.y});
    if (command == 'v') stroke.line_to({pen_.x, base.y + numbers_.number()});
    if (command == 'c' || command == 's') {
      const Point first = first_control('c', 's');
      control_ = point();
      stroke.curve_to({first, control_}, point());
    } else if (command == 'q' || command == 't') {
      control_ = first_control('q', 't');
      stroke.curve_to({control_}, point());
    } else if (command == 'a') {
      const Point radii = numbers_.point();
      const double tilt = numbers_.number();
      const bool is_large = numbers_.flag();
      const bool turns_left = numbers_.flag();
      add_arc(stroke, radii, tilt, is_large, turns_left, point());
    }
    subpaths_.back().is_closed = command == 'z';
    pen_ = command == 'z' ? stroke.start : stroke.end();
  }

  Numbers numbers_;
  std::vector<Subpath> subpaths_;
  Point pen_{};
  Point control_{};
  char last_command_ = 0;
};

}  // namespace

std::vector<Subpath> path_in(std::string_view data, const char* at) {
  return PathReader(data, at).subpaths();
}

}  // namespace nearfar::io::svg
