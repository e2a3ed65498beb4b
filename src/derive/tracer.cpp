#include "derive/tracer.hpp"

#include <algorithm>

#include "derive/shapes.hpp"
#include "derive/window.hpp"
#include "exact/orientation.hpp"
#include "nearfar/cells.hpp"
#include "support/limits.hpp"

namespace nearfar {
namespace derive {

Tracer::Tracer(const Diagram& diagram, Box window)
    : diagram_(diagram),
      window_(window),
      scale_(
          std::max({diagram.sites().magnitude(), magnitude(window.low), magnitude(window.high)})) {}

std::optional<Stroke> Tracer::stroke(Edge edge) const {
  const Curve curve = edge.curve();
  if (is_near(curve.from) && is_near(curve.to))
    return Stroke{*curve.from, *curve.to, curve.control};
  return curve.control ? parabola(edge, curve) : straight(edge, curve);
}

std::optional<Stroke> Tracer::straight(Edge edge, const Curve& curve) const {
  const Box surroundings{-2 * Point{scale_, scale_}, 2 * Point{scale_, scale_}};
  if (edge.bounded() && !overlap(Stroke{*curve.from, *curve.to, {}}.bounds(), surroundings))
    return {};
  const Point direction =
      unit(curve.direction ? *curve.direction : 0.5 * *curve.to - 0.5 * *curve.from);
  if (is_near(curve.from)) return Stroke{*curve.from, *curve.from + reach() * direction, {}};
  if (is_near(curve.to)) return Stroke{*curve.to - reach() * direction, *curve.to, {}};

  const Point through = curve.through ? *curve.through : point_on_bisector(edge, direction);
  if (!is_near(through)) return {};
  const double first =
      curve.from ? std::max(-reach(), dot(direction, *curve.from - through)) : -reach();
  const double last = curve.to ? std::min(reach(), dot(direction, *curve.to - through)) : reach();
  if (first >= last) return {};
  return Stroke{through + first * direction, through + last * direction, {}};
}

/// The point is near the sites if the bisector comes near them at all.
Point Tracer::point_on_bisector(Edge edge, Point direction) const {
  const Sites& sites = diagram_.sites();
  const Face left = edge.face();
  const Face right = edge.twin().face();
  const bool left_is_point = left.part() != Part::interior;
  const bool right_is_point = right.part() != Part::interior;
  if (left_is_point || right_is_point) {
    return midpoint(point_of(sites, left_is_point ? left : right),
                    point_of(sites, right_is_point ? right : left));
  }

  // Two lines have two bisectors, at right angles, so even a rough direction tells which this is.
  const Line s = line_of(sites, left.site());
  const Line t = line_of(sites, right.site());
  const Point a = unit(lines::forward(s));
  const Point b = unit(lines::forward(t));
  const Point longer = dot(a, b) > 0 ? a + b : a - b;
  const bool along_longer = std::abs(dot(direction, longer)) > std::abs(cross(direction, longer));
  const double sign = along_longer == (dot(a, b) > 0) ? 1 : -1;
  return exact::decide_finely([&]<class N>(exact::Stage<N>& stage) {
    const lines::Equation<N> p = lines::equation<N>(s);
    const lines::Equation<N> q = lines::equation<N>(t);
    const N p_weight = sqrt(norm2(q.normal));
    const N q_weight = sign * sqrt(norm2(p.normal));
    const exact::Vec<N> normal = p_weight * p.normal + q_weight * q.normal;
    return stage.point((p_weight * p.offset + q_weight * q.offset) * normal / norm2(normal),
                       scale_);
  });
}

// With the focus at height h over the directrix, the point at t along it from the focus has the
// radius (t^2 + h^2) / 2h. Far out, t is better had from the radius than from the vertex.
std::optional<Stroke> Tracer::parabola(Edge edge, const Curve& curve) const {
  const Sites& sites = diagram_.sites();
  const bool focus_on_left = edge.face().part() != Part::interior;
  const Point focus = point_of(sites, (focus_on_left ? edge : edge.twin()).face());
  const Segment line = sites.segment((focus_on_left ? edge.twin() : edge).face().site());
  const double h = distance(Line::through(line.start, line.end), focus);
  const Point up =
      exact::orientation(line.start, line.end, focus) * left_normal(unit(line.end - line.start));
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
    return Stroke{*curve.from, *curve.to, {}};  // too short to bend
  }
  const auto blossom = [&](double a, double b) {
    return focus + (a + b) / 2 * along + (a / h * b - h) / 2 * up;
  };
  return Stroke{is_near(curve.from) ? *curve.from : blossom(s, s),
                is_near(curve.to) ? *curve.to : blossom(t, t), blossom(s, t)};
}

void Tracer::flatten(const Stroke& stroke, double tolerance, std::vector<Point>& points) const {
  points.push_back(stroke.from);
  add_chords(stroke, std::max(tolerance, 0x1p-44 * scale_ + 0x1p-1070), points);
}

void Tracer::add_chords(const Stroke& stroke, double tolerance, std::vector<Point>& points) const {
  if (!stroke.control || stroke.sag() <= tolerance || !overlap(stroke.bounds(), window_)) {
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
  if (diagram_.sites().kind() != SiteKind::segments) {
    chords /= diagram_.sites().kind() == SiteKind::points ? 4 : 1;
  } else if (tolerance < 1e-6 * diagonal) {
    for (const Edge edge : diagram_.edges()) {
      const auto part = stroke(edge);
      if (!part || !part->control || !overlap(part->bounds(), window_)) continue;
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
  if (const auto stroke = tracer.stroke(edge)) tracer.flatten(*stroke, tolerance, points);
  std::vector<Polyline> parts;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto chord = derive::clipped({points[i - 1], points[i]}, box);
    if (!chord) continue;
    if (parts.empty() || parts.back().points.back() != chord->start)
      parts.push_back({{chord->start}});
    parts.back().points.push_back(chord->end);
  }
  return parts;
}

}  // namespace nearfar
