#include <algorithm>

#include "derive/skeleton/axis.hpp"

namespace nearfar::derive {
namespace {

/// A normal parts a segment from its own end or its own continuation, and is no part of the axis.
bool is_normal(Edge edge) {
  const Curve curve = edge.curve();
  const bool left = edge.face().part() == Part::interior;
  const bool right = edge.twin().face().part() == Part::interior;
  return left != right ? curve.shape() != Curve::Shape::parabola : left && curve.through;
}

bool ends_on_site(Edge edge) {
  return (edge.from() && edge.from()->radius() == 0) || (edge.to() && edge.to()->radius() == 0);
}

}  // namespace

// Whether a half-edge starts inside spreads from infinity, which is outside. It changes only where
// the boundary is crossed: along a normal through a straight corner, and round a corner past a
// side's face.
std::vector<Edge> inner_axis(const Diagram& diagram, std::size_t first_slit) {
  const auto is_side = [&](Face face) {
    return face.part() == Part::interior && face.site() < first_slit;
  };
  enum class Start : std::uint8_t { unknown, inside, outside };
  std::vector<Start> starts(2 * diagram.edges().size(), Start::unknown);
  std::vector<Edge> pending;
  const auto reach = [&](Edge edge, bool inside) {
    if (starts[edge.half_index()] != Start::unknown) return;
    starts[edge.half_index()] = inside ? Start::inside : Start::outside;
    pending.push_back(edge);
  };
  for (const Edge edge : diagram.edges()) {
    if (!edge.from()) reach(edge, false);
    if (!edge.to()) reach(edge.twin(), false);
  }
  std::vector<Edge> axis;
  while (!pending.empty()) {
    check_interrupt();
    const Edge edge = pending.back();
    pending.pop_back();
    const bool inside = starts[edge.half_index()] == Start::inside;
    const bool normal = is_normal(edge);
    if (inside && !normal && edge.half_index() % 2 == 0) axis.push_back(edge);
    reach(edge.twin(), inside != (normal && !ends_on_site(edge) &&
                                  (is_side(edge.face()) || is_side(edge.twin().face()))));
    if (!edge.from()) continue;
    const Edge next = edge.next_at_vertex();
    reach(next, inside != (edge.from()->radius() == 0 && is_side(next.face())));
  }
  std::ranges::sort(axis, {}, &Edge::index);
  return axis;
}

}  // namespace nearfar::derive
