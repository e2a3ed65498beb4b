// The distance to the farthest site is convex. It is least at a vertex, or where an edge passes
// straight between its two features.
#include <optional>

#include "derive/measures/common.hpp"
#include "sites/model.hpp"
#include "support/interrupt.hpp"

namespace nearfar {
namespace {

/// Whether the edge passes `point`, which is on its left, as it travels in that direction.
bool passes(const Curve& curve, Point point, Point travel) {
  return (!curve.from || dot(travel, *curve.from - point) < 0) &&
         (!curve.to || dot(travel, *curve.to - point) > 0);
}

// Let the focus be at height h, and the ends at offsets s and t from the axis. Their signs differ
// where the edge passes the apex. On a narrow parabola, rounding can hide the sign of an end that
// is far from the apex. But the control point is st / 2h above the apex. So once t is 2h or more,
// which is at a radius of 2.5h, its height tells the sign of any s that is more than its own error.
std::optional<Point> apex_of(const sites::Model& model, Edge edge) {
  const sites::Parabola parabola = model.parabola(edge);
  const double h = parabola.height;
  const Curve curve = edge.curve();
  const bool is_passed = std::max(edge.from()->radius(), edge.to()->radius()) >= 2.5 * h
                             ? dot(parabola.up, *curve.control - parabola.focus) < -h / 2
                             : passes(curve, parabola.focus, left_normal(parabola.up));
  return is_passed ? std::optional(parabola.focus - h / 2 * parabola.up) : std::nullopt;
}

/// The point of the edge that is the nearest to its features, if that is not one of its ends.
std::optional<Point> waist_of(const sites::Model& model, Edge edge) {
  if (edge.face().part() == Part::interior) edge = edge.twin();
  const Curve curve = edge.curve();
  if (curve.shape() == Curve::Shape::line) return curve.through;
  if (curve.shape() == Curve::Shape::parabola) return apex_of(model, edge);
  if (edge.twin().face().part() == Part::interior) return std::nullopt;
  const Point near = model.point(edge.face());
  const Point across = model.point(edge.twin().face()) - near;
  if (across == Point{0, 0} || !passes(curve, near, -left_normal(unit(across))))
    return std::nullopt;
  return near + 0.5 * across;
}

/// Weighted parallel lines leave several edges, each of them level.
Circle on_lowest_line(const Diagram& farthest, const sites::Model& model) {
  std::optional<Circle> lowest;
  for (const Edge edge : farthest.edges()) {
    const Point center = edge.curve().through.value();
    // The heavier line is the less moved by the rounding of the centre.
    const std::span<const double> weights = farthest.sites().weights();
    const std::vector<std::uint32_t> sites = derive::sites_beside(edge);
    const double radius = model.distance(
        std::ranges::max(sites, {}, [&](Index site) { return weights[site]; }), center);
    if (!lowest || radius < lowest->radius) lowest = {center, radius, sites};
  }
  return lowest.value();
}

}  // namespace

Circle smallest_circle(const Diagram& farthest) {
  derive::require(farthest, "the smallest circle", Mode::farthest,
                  derive::Takes::weighted_lines_too, 1);
  const sites::Model model(farthest);
  if (farthest.edges().empty()) {
    const Face only = farthest.faces()[0];
    return {only.part() == Part::interior ? model.line(only).point() : model.point(only),
            0,
            {only.site()}};
  }
  if (farthest.vertices().empty() && !farthest.sites().weights().empty())
    return on_lowest_line(farthest, model);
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
