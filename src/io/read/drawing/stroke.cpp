#include "io/read/drawing/stroke.hpp"

#include <algorithm>
#include <utility>

#include "derive/window.hpp"
#include "io/read/text.hpp"
#include "planar/arcs.hpp"
#include "support/interrupt.hpp"
#include "support/limits.hpp"

namespace nearfar::io {
namespace {

using Controls = std::vector<ControlPoint>;

/// De Casteljau's construction.
std::pair<Controls, Controls> split_at(std::span<const ControlPoint> curve, double share) {
  Controls first;
  first.reserve(curve.size());
  Controls second(curve.begin(), curve.end());
  for (std::size_t size = curve.size(); size > 0; --size) {
    first.push_back(second[0]);
    for (std::size_t i = 0; i + 1 < size; ++i) second[i] = blend(second[i], second[i + 1], share);
  }
  return {std::move(first), std::move(second)};
}

/// The curve lies in the hull of its control points, so it is no farther from its chord than they.
double stray_of(std::span<const ControlPoint> curve) {
  const Point start = curve.front().at;
  const Point chord = curve.back().at - start;
  const double size = length(chord);
  const Point along = size == 0 ? Point{1, 0} : unit(chord);
  double stray = 0;
  for (const ControlPoint& control : curve) {
    const Point step = control.at - start;
    stray = std::max(stray, length(step - std::clamp(dot(step, along), 0.0, size) * along));
  }
  return stray;
}

/// The longer half axis: the larger singular value of the matrix of u and v.
double radius_of(const EllipticArc& arc) {
  return (length(arc.u + left_normal(arc.v)) + length(arc.u - left_normal(arc.v))) / 2;
}

}  // namespace

EllipticArc EllipticArc::from(Point center, Point u, Point v, Point direction, double sweep) {
  const Affine axes{u, v};
  return {center, axes.of_vector(direction),
          std::copysign(1.0, sweep) * axes.of_vector(left_normal(direction)), std::abs(sweep)};
}

ControlPoint blend(const ControlPoint& a, const ControlPoint& b, double share) {
  if (share == 0 || share == 1) return share == 0 ? a : b;
  const double weight = (1 - share) * a.weight + share * b.weight;
  return {a.at + share * b.weight / weight * (b.at - a.at), weight};
}

void Stroke::curve_to(std::initializer_list<Point> controls, Point p) {
  Controls curve;
  curve.reserve(controls.size() + 2);
  curve.push_back({end()});
  for (const Point control : controls) curve.push_back({control});
  curve.push_back({p});
  steps.push_back({p, std::move(curve)});
}

void Stroke::transform(const Affine& map) {
  start = map(start);
  for (auto& [end, curve] : steps) {
    end = map(end);
    if (auto* arc = std::get_if<EllipticArc>(&curve))
      *arc = {map(arc->center), map.of_vector(arc->u), map.of_vector(arc->v), arc->sweep};
    if (auto* controls = std::get_if<Controls>(&curve)) {
      for (ControlPoint& control : *controls) control.at = map(control.at);
    }
  }
}

Stroke Stroke::ellipse(Point center, Point u, Point v) {
  Stroke stroke{center + u};
  for (int quarter = 0; quarter < 4; ++quarter, v = -std::exchange(u, v))
    stroke.steps.push_back({center + v, EllipticArc{center, u, v, planar::quarter_turn}});
  return stroke;
}

void Flattener::measure(const Stroke& stroke, const char* at) {
  const auto checked = [&](Point p) {
    if (!(std::abs(p.x) <= max_coordinate && std::abs(p.y) <= max_coordinate))
      throw Fault(at, "this shape has a coordinate that is beyond 1e100, or is no number");
    return p;
  };
  const auto take = [&](Point p) { bounds_ = enclose(bounds_, checked(p)); };
  constexpr int samples = 8;
  take(stroke.start);
  for (const auto& [end, curve] : stroke.steps) {
    check_interrupt();
    take(end);
    if (const auto* arc = std::get_if<EllipticArc>(&curve)) {
      for (int i = 1; i < samples; ++i) take(arc->at(arc->sweep * i / samples));
      bending_ += arc->sweep * std::sqrt(radius_of(*arc) / 8);
    } else if (const auto* controls = std::get_if<Controls>(&curve)) {
      for (const ControlPoint& control : *controls) checked(control.at);
      for (int i = 1; i < samples; ++i) take(split_at(*controls, 1.0 * i / samples).second[0].at);
      bending_ += 2 * std::sqrt(stray_of(*controls));
    }
  }
}

void Flattener::settle(double tolerance, std::size_t max_memory) {
  if (bounds_.low.x > bounds_.high.x) bounds_ = {};
  diagonal_ = length(bounds_.high - bounds_.low);
  const double rounding = 0x1p-46 * std::max(magnitude(bounds_.low), magnitude(bounds_.high));
  tolerance_ = std::max(derive::tolerance_in(bounds_, tolerance), rounding);
  const double chords = bending_ / std::sqrt(tolerance_);
  require_room({"the curves of the drawing, flattened to this tolerance,", 250 * chords, 2 * chords,
                "take a coarser tolerance"},
               max_memory);
}

// Weights that are far apart crowd a curve's parameter toward one end, so the depth has a limit. At
// that, the parts are within rounding of their ends.
void Flattener::add_chords(std::span<const ControlPoint> curve, int depth,
                           std::vector<Point>& points) const {
  if (depth == 200 || !(stray_of(curve) > tolerance_)) return points.push_back(curve.back().at);
  check_interrupt_at(points.size());
  const auto [first, second] = split_at(curve, 0.5);
  add_chords(first, depth + 1, points);
  add_chords(second, depth + 1, points);
}

std::vector<Point> Flattener::flattened(const Stroke& stroke) const {
  std::vector<Point> points{stroke.start};
  for (const auto& [end, curve] : stroke.steps) {
    if (const auto* arc = std::get_if<EllipticArc>(&curve)) {
      const double parts = std::ceil(arc->sweep / planar::chord_angle(radius_of(*arc), tolerance_));
      for (std::size_t i = 1; static_cast<double>(i) < parts; ++i)
        points.push_back(arc->at(arc->sweep * static_cast<double>(i) / parts));
    } else if (const auto* controls = std::get_if<Controls>(&curve)) {
      add_chords(*controls, 0, points);
      points.pop_back();
    }
    points.push_back(end);
  }
  for (Point& p : points) p = p + Point{0, 0};  // no -0
  points.erase(std::ranges::unique(points).begin(), points.end());
  return points;
}

}  // namespace nearfar::io
