#include "derive/tracer.hpp"

#include <algorithm>

#include "derive/window.hpp"
#include "nearfar/cells.hpp"
#include "support/limits.hpp"

namespace nearfar {
namespace derive {

Tracer::Tracer(const Diagram& diagram, Box window)
    : diagram_(diagram),
      model_(diagram),
      window_(window),
      scale_(
          std::max({diagram.sites().magnitude(), magnitude(window.low), magnitude(window.high)})) {}

std::optional<Bezier> Tracer::curve(Edge edge) const {
  const Curve curve = edge.curve();
  if (is_near(curve.from) && is_near(curve.to))
    return Bezier{*curve.from, *curve.to, curve.control};
  return curve.shape() == Curve::Shape::parabola ? parabola(edge, curve) : straight(edge, curve);
}

std::optional<Bezier> Tracer::straight(Edge edge, const Curve& curve) const {
  const Box surroundings{-2 * Point{scale_, scale_}, 2 * Point{scale_, scale_}};
  if (edge.bounded() && !planar::overlap(Bezier{*curve.from, *curve.to, {}}.bounds(), surroundings))
    return {};
  const Point direction =
      unit(curve.direction ? *curve.direction : 0.5 * *curve.to - 0.5 * *curve.from);
  if (is_near(curve.from)) return Bezier{*curve.from, *curve.from + reach() * direction, {}};
  if (is_near(curve.to)) return Bezier{*curve.to - reach() * direction, *curve.to, {}};

  const Point through =
      curve.through ? *curve.through
                    : model_.point_on_bisector(edge.face(), edge.twin().face(), direction, scale_);
  if (!is_near(through)) return {};
  const double first =
      curve.from ? std::max(-reach(), dot(direction, *curve.from - through)) : -reach();
  const double last = curve.to ? std::min(reach(), dot(direction, *curve.to - through)) : reach();
  if (first >= last) return {};
  return Bezier{through + first * direction, through + last * direction, {}};
}

// With the focus at height h over the directrix, the point at t along it from the focus has the
// radius (t^2 + h^2) / 2h. Far out, t is better had from the radius than from the vertex.
std::optional<Bezier> Tracer::parabola(Edge edge, const Curve& curve) const {
  const bool focus_on_left = edge.face().part() != Part::interior;
  const sites::Parabola whole = model_.parabola(edge);
  const Point focus = whole.focus;
  const Point up = whole.up;
  const double h = whole.height;
  const Point along =
      (focus_on_left == (diagram_.mode() == Mode::nearest) ? -1 : 1) * left_normal(up);

  const double first_radius = edge.from()->radius();
  const double last_radius = edge.to()->radius();
  const bool passes_apex = dot(up, *curve.control - focus) < -h / 2;
  const auto offset_at = [&](double radius) { return std::sqrt(h) * std::sqrt(2 * radius - h); };
  const auto place = [&](Point end, double radius, bool is_negative) {
    if (radius < 2 * h) return std::clamp(dot(along, end - focus), -2 * h, 2 * h);
    return (is_negative ? -1 : 1) * offset_at(std::min(radius, 2 * reach()));
  };
  const bool falls = first_radius > last_radius;
  const double s = place(*curve.from, first_radius, passes_apex || falls);
  const double t = place(*curve.to, last_radius, !passes_apex && falls);
  if (!(s < t)) {
    if (!is_near(curve.from) && !is_near(curve.to)) return {};
    return Bezier{*curve.from, *curve.to, {}};  // too short to bend
  }
  const auto blossom = [&](double a, double b) {
    return focus + (a + b) / 2 * along + (a / h * b - h) / 2 * up;
  };
  return Bezier{is_near(curve.from) ? *curve.from : blossom(s, s),
                is_near(curve.to) ? *curve.to : blossom(t, t), blossom(s, t)};
}

void Tracer::flatten(const Bezier& stroke, double tolerance, std::vector<Point>& points) const {
  points.push_back(stroke.from);
  add_chords(stroke, std::max(tolerance, 0x1p-44 * scale_ + 0x1p-1070), points);
}

void Tracer::add_chords(const Bezier& stroke, double tolerance, std::vector<Point>& points) const {
  if (!stroke.control || stroke.sag() <= tolerance || !planar::overlap(stroke.bounds(), window_)) {
    points.push_back(stroke.to);
    return;
  }
  const auto [first, second] = stroke.halves();
  add_chords(first, tolerance, points);
  add_chords(second, tolerance, points);
}

void Tracer::require_room_to_flatten(double tolerance, std::size_t max_memory) const {
  const double diagonal = length(window_.high - window_.low);
  auto chords = static_cast<double>(diagram_.edges().size());
  if (model_.traits().is_point) chords /= 4;  // most of their cells need no overlay
  if (model_.traits().has_ends && tolerance < 1e-6 * diagonal) {
    for (const Edge edge : diagram_.edges()) {
      const auto part = curve(edge);
      if (!part || !part->control || !planar::overlap(part->bounds(), window_)) continue;
      chords +=
          1.5 * std::sqrt(std::min(part->sag(), diagonal) / std::max(tolerance, 0x1p-44 * scale_));
    }
  }
  require_room({"the borders, flattened to this tolerance,", 250 * chords, 2 * chords}, max_memory);
}

}  // namespace derive

std::vector<Polyline> trace(const Diagram& diagram, Edge edge, Box box, double tolerance) {
  derive::check_box(box);
  tolerance = derive::tolerance_in(box, tolerance);
  const derive::Tracer tracer(diagram, box);
  std::vector<Point> points;
  if (const auto stroke = tracer.curve(edge)) tracer.flatten(*stroke, tolerance, points);
  std::vector<Polyline> parts;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto chord = planar::clipped({points[i - 1], points[i]}, box);
    if (!chord) continue;
    if (parts.empty() || parts.back().points.back() != chord->start)
      parts.push_back({{chord->start}});
    parts.back().points.push_back(chord->end);
  }
  return parts;
}

}  // namespace nearfar
