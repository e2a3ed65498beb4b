#include "io/read/drawing/dxf_entities.hpp"

#include <array>

#include "io/read/text.hpp"
#include "planar/arcs.hpp"
#include "support/elementary.hpp"

namespace nearfar::io::dxf {
namespace {

using Vector = std::array<double, 3>;

Vector cross_product(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vector normalized(const Vector& a) {
  const double size = hypotenuse(hypotenuse(a[0], a[1]), a[2]);
  return size == 0 ? Vector{0, 0, 1} : Vector{a[0] / size, a[1] / size, a[2] / size};
}

Vector normal_of(const Entity& entity) {
  return normalized({entity.number(210), entity.number(220), entity.number(230, 1)});
}

Point from_above(const Vector& a) { return {a[0], a[1]}; }

struct Corner {
  Point at;
  double bulge;  ///< of the way to the next: the tangent of a quarter of its sweep
};

// With the bulge b, the centre is (1 - b^2) / 4b of the chord to the left of its midpoint.
Stroke stroke_through(std::vector<Corner> corners, bool is_closed) {
  if (is_closed) corners.push_back(corners.front());
  Stroke stroke{corners.front().at};
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const auto [start, bulge] = corners[i - 1];
    const Point end = corners[i].at;
    stroke.line_to(end);
    if (std::abs(bulge) < 0x1p-26) continue;  // its centre is too far off to draw from
    const Point center = midpoint(start, end) + (1 / bulge - bulge) / 4 * left_normal(end - start);
    stroke.steps.back().curve = EllipticArc::from(
        center, start - center, left_normal(start - center), {1, 0}, 4 * arc_tangent(bulge, 1));
  }
  return stroke;
}

std::optional<Stroke> polyline_of(const Entity& entity) {
  constexpr int closed = 1;
  constexpr int in_space = 8;
  constexpr int mesh = 16 | 64;
  constexpr int frame_of_spline = 16;
  const bool is_light = entity.type == "LWPOLYLINE";
  if (!is_light && entity.has_flag(mesh)) return std::nullopt;
  std::vector<Corner> corners;
  for (const Entity& vertex : entity.parts) {
    if (!vertex.has_flag(frame_of_spline)) corners.push_back({vertex.point(10), vertex.number(42)});
  }
  std::size_t ordinates = 0;
  for (const Tag& tag : is_light ? entity.tags : entity.tags.first(0)) {
    if (tag.code == 10) corners.push_back({{tag.number(), 0}, 0});
    if (tag.code == 20 && ++ordinates == corners.size()) corners.back().at.y = tag.number();
    if (tag.code == 42 && !corners.empty()) corners.back().bulge = tag.number();
  }
  const auto count = static_cast<double>(corners.size());
  if (is_light && (ordinates != corners.size() || entity.number(90, count) != count))
    throw Fault(entity.at(), "this LWPOLYLINE does not have an x and a y for each of its vertices");
  if (corners.empty()) return std::nullopt;
  Stroke stroke = stroke_through(std::move(corners), entity.has_flag(closed));
  if (!entity.has_flag(in_space))
    stroke.transform(plane_of(entity, entity.number(is_light ? 38 : 30)));
  return stroke;
}

/// Counter-clockwise between two angles in degrees, which give a whole turn if they are equal.
Stroke arc_of(Point center, Point u, Point v, double first, double last) {
  double sweep = std::fmod(last - first, 360);
  if (sweep < 0) sweep += 360;
  if (sweep < 1e-9 || sweep > 360 - 1e-9) return Stroke::ellipse(center, u, v);
  const Affine axes{u, v, center};
  return {axes(direction_at_degrees(first)),
          {{axes(direction_at_degrees(last)),
            EllipticArc::from(center, u, v, direction_at_degrees(first),
                              sweep / 180 * planar::half_turn)}}};
}

Stroke ellipse_of(const Entity& entity) {
  const Vector major{entity.number(11), entity.number(21), entity.number(31)};
  const Point minor = entity.number(40, 1) * from_above(cross_product(normal_of(entity), major));
  const auto degrees = [&](int code) { return entity.number(code) / planar::half_turn * 180; };
  return arc_of(entity.point(10), from_above(major), minor, degrees(41), degrees(42));
}

/// Throws Fault unless the entity has all of these.
void require_tags(const Entity& entity, std::initializer_list<int> codes) {
  for (const int code : codes) {
    if (!entity.text(code).empty()) continue;
    throw Fault(entity.at(), std::string("this ")
                                 .append(entity.type)
                                 .append(" lacks the group code ")
                                 .append(std::to_string(code)));
  }
}

}  // namespace

// DXF's "arbitrary axis": across the normal and the drawing's y axis where the normal is within
// 1/64 of upright, and else across it and the z axis.
Affine plane_of(const Entity& entity, double elevation) {
  const Vector normal = normal_of(entity);
  const bool is_upright = std::abs(normal[0]) < 1.0 / 64 && std::abs(normal[1]) < 1.0 / 64;
  const Vector x =
      normalized(cross_product(is_upright ? Vector{0, 1, 0} : Vector{0, 0, 1}, normal));
  return {from_above(x), from_above(cross_product(normal, x)), elevation * from_above(normal)};
}

std::optional<Stroke> stroke_of(const Entity& entity) {
  const std::string_view type = entity.type;
  if (type == "LWPOLYLINE" || type == "POLYLINE") return polyline_of(entity);
  if (type == "SPLINE") return spline_of(entity);
  if (type != "POINT" && type != "LINE" && type != "ELLIPSE" && type != "CIRCLE" && type != "ARC")
    return std::nullopt;
  require_tags(entity, {10, 20});
  if (type == "POINT") return Stroke{entity.point(10)};
  if (type == "LINE" || type == "ELLIPSE") {
    require_tags(entity, {11, 21});
    return type == "LINE" ? Stroke{entity.point(10), {{entity.point(11)}}} : ellipse_of(entity);
  }
  require_tags(entity, {40});
  if (type == "ARC") require_tags(entity, {50, 51});
  const double radius = entity.number(40);
  if (radius < 0) throw Fault(entity.at(), "this has a negative radius");
  Stroke stroke =
      arc_of(entity.point(10), {radius, 0}, {0, radius}, entity.number(50), entity.number(51));
  stroke.transform(plane_of(entity, entity.number(30)));
  return stroke;
}

}  // namespace nearfar::io::dxf
