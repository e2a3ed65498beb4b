// The distance to the farthest site is convex. It is least at a vertex, or where an edge passes
// straight between its two features.
#include <optional>

#include "derive/measures/common.hpp"
#include "derive/shapes.hpp"
#include "exact/orientation.hpp"

namespace nearfar {
namespace {

/// The point of the edge that is the nearest to its features, if that is not one of its ends.
std::optional<Point> waist_of(const Sites& sites, Edge edge) {
  if (edge.face().part() == Part::interior) edge = edge.twin();
  const Curve curve = edge.curve();
  if (!curve.from && !curve.to) return curve.through;
  if (edge.face().part() == Part::interior) return std::nullopt;

  // From the point on the left, straight across to the other feature.
  const Point near = derive::point_of(sites, edge.face());
  Point across{};
  if (curve.control) {
    const Segment line = sites.segment(edge.twin().face().site());
    const double height = derive::distance(Line::through(line.start, line.end), near);
    across = -height * exact::orientation(line.start, line.end, near) *
             left_normal(unit(line.end - line.start));
  } else if (edge.twin().face().part() != Part::interior) {
    across = derive::point_of(sites, edge.twin().face()) - near;
  }
  if (across == Point{0, 0}) return std::nullopt;
  const Point travel = -left_normal(unit(across));
  const bool passes = (!curve.from || dot(travel, *curve.from - near) < 0) &&
                      (!curve.to || dot(travel, *curve.to - near) > 0);
  return passes ? std::optional(near + 0.5 * across) : std::nullopt;
}

}  // namespace

Circle smallest_circle(const Diagram& farthest) {
  derive::require(farthest, "the smallest circle", Mode::farthest, SiteKind::lines, 1);
  const Sites& sites = farthest.sites();
  if (farthest.edges().empty()) {
    const Face only = farthest.faces()[0];
    const bool is_line = sites.kind() == SiteKind::lines;
    return {is_line ? sites.lines()[only.site()].point() : derive::point_of(sites, only),
            0,
            {only.site()}};
  }
  std::optional<Vertex> lowest;
  for (const Vertex vertex : farthest.vertices()) {
    if (!lowest || vertex.radius() < lowest->radius()) lowest = vertex;
  }
  for (const Edge edge : farthest.edges()) {
    const std::optional<Point> waist = waist_of(sites, edge);
    if (!waist) continue;
    // Rounding may move a waist from a vertex onto the edge, but the vertex knows more sites.
    for (const auto end : {edge.from(), edge.to()}) {
      if (end && magnitude(end->at() - *waist) <= derive::error_of(farthest, *waist))
        return derive::circle_at(*end);
    }
    return {*waist, derive::distance(farthest, edge.face().site(), *waist),
            derive::sites_beside(edge)};
  }
  return derive::circle_at(lowest.value());
}

}  // namespace nearfar
