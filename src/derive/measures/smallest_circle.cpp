// The distance to the farthest site is convex. It is least at a vertex, or where an edge passes
// straight between its two features.
#include <optional>

#include "derive/measures/common.hpp"
#include "sites/model.hpp"
#include "support/interrupt.hpp"

namespace nearfar {
namespace {

/// The point of the edge that is the nearest to its features, if that is not one of its ends.
std::optional<Point> waist_of(const sites::Model& model, Edge edge) {
  if (edge.face().part() == Part::interior) edge = edge.twin();
  const Curve curve = edge.curve();
  if (curve.shape() == Curve::Shape::line) return curve.through;
  if (edge.face().part() == Part::interior) return std::nullopt;

  // From the point on the left, straight across to the other feature.
  const Point near = model.point(edge.face());
  Point across{};
  if (curve.shape() == Curve::Shape::parabola) {
    const sites::Parabola parabola = model.parabola(edge);
    across = -parabola.height * parabola.up;
  } else if (edge.twin().face().part() != Part::interior) {
    across = model.point(edge.twin().face()) - near;
  }
  if (across == Point{0, 0}) return std::nullopt;
  const Point travel = -left_normal(unit(across));
  const bool passes = (!curve.from || dot(travel, *curve.from - near) < 0) &&
                      (!curve.to || dot(travel, *curve.to - near) > 0);
  return passes ? std::optional(near + 0.5 * across) : std::nullopt;
}

}  // namespace

Circle smallest_circle(const Diagram& farthest) {
  derive::require(farthest, "the smallest circle", Mode::farthest, derive::Takes::any_sites, 1);
  const sites::Model model(farthest);
  if (farthest.edges().empty()) {
    const Face only = farthest.faces()[0];
    return {only.part() == Part::interior ? model.line(only).point() : model.point(only),
            0,
            {only.site()}};
  }
  std::optional<Vertex> lowest;
  for (const Vertex vertex : farthest.vertices()) {
    check_interrupt_at(vertex.index());
    if (!lowest || vertex.radius() < lowest->radius()) lowest = vertex;
  }
  for (const Edge edge : farthest.edges()) {
    check_interrupt_at(edge.index());
    const std::optional<Point> waist = waist_of(model, edge);
    if (!waist) continue;
    // Rounding may move a waist from a vertex onto the edge, but the vertex knows more sites.
    for (const auto end : {edge.from(), edge.to()}) {
      if (end && magnitude(end->at() - *waist) <=
                     sites::vertex_error(*waist, farthest.sites().magnitude()))
        return derive::circle_at(*end);
    }
    return {*waist, model.distance(edge.face().site(), *waist), derive::sites_beside(edge)};
  }
  return derive::circle_at(lowest.value());
}

}  // namespace nearfar
