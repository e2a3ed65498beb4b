#include "derive/clearance/clearance_map.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace nearfar::derive {

ClearanceMap::ClearanceMap(const planar::FillBoundary& boundary, Sides wanted)
    : graph_(boundary.arrangement),
      arrangement_(graph_.arrangement()),
      shapes_(graph_.half_edge_count() / 2),
      sides_(graph_.vertex_count(), Side::outside),
      vertices_(graph_.vertex_count()) {
  for (const planar::Node& node : arrangement_.nodes) scale_ = std::max(scale_, magnitude(node.at));
  for (Index edge = 0; edge < shapes_.size(); ++edge) shapes_[edge] = graph_.shape(2 * edge);
  find_sides(boundary);
  place_vertices(wanted);
}

// The way from a vertex to a subsegment of its own meets no boundary, so the flank tells its side.
// A vertex of three nodes is on the side of its neighbours, since no edge between two nodes meets
// the boundary either.
void ClearanceMap::find_sides(const planar::FillBoundary& boundary) {
  const std::vector<Index> given = graph_.given_numbers();
  const std::size_t node_count = arrangement_.nodes.size();
  Buffer<std::uint8_t> is_filled(2 * given.size(), 0);
  for (std::size_t flank = 2 * node_count; flank < is_filled.size(); ++flank)
    is_filled[flank] = boundary.is_filled[2 * (given[flank / 2] - node_count) + flank % 2] ? 1 : 0;
  std::vector<Index> pending;
  for (Index e = 0; e < graph_.half_edge_count(); ++e) {
    if (shape(e) == Shape::straight) pending.push_back(e);
    if (shape(e) != Shape::at_infinity && is_filled[graph_.flank(e)] != 0)
      sides_[graph_.vertex(e)] = Side::inside;
  }
  while (!pending.empty()) {
    const Index e = pending.back();
    pending.pop_back();
    if (shape(e) != Shape::straight || side(e) != Side::inside || side(twin(e)) == Side::inside)
      continue;
    sides_[graph_.vertex(twin(e))] = Side::inside;
    pending.push_back(graph_.next_at_vertex(twin(e)));
    pending.push_back(graph_.next_at_vertex(pending.back()));
  }
}

void ClearanceMap::place_vertices(Sides wanted) {
  constexpr Vertex far_out{{0, 0}, HUGE_VAL};
  const auto place = [&](const build::FeatureGraph::Estimate& found) {
    vertices_[found.vertex] = {found.at, found.radius};
    if (found.radius == 0) sides_[found.vertex] = Side::on_boundary;
  };
  std::vector<bool> is_loose(vertices_.size());
  for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
    const build::FeatureGraph::Estimate found = graph_.estimate(vertex);
    found.error < HUGE_VAL ? place(found) : void(vertices_[vertex] = far_out);
    is_loose[vertex] =
        found.error > exact::accuracy * std::max(scale_, magnitude(found.at)) &&
        (sides_[vertex] == Side::inside ? wanted.inside
                                        : wanted.outside || sides_[vertex] == Side::on_boundary);
  }
  std::vector<Index> departures;
  for (Index e = 0; e < graph_.half_edge_count(); ++e) {
    if (!is_loose[graph_.vertex(e)]) continue;
    is_loose[graph_.vertex(e)] = false;
    if (graph_.origin(e)) departures.push_back(e);
  }
  for_each_index(
      departures.size(),
      [&](std::size_t i) {
        const auto found = graph_.measure_if_near(departures[i], scale_);
        found ? place(*found) : void(vertices_[graph_.vertex(departures[i])] = far_out);
      },
      256);
}

double ClearanceMap::greatest_inside() const {
  double greatest = 0;
  for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
    if (sides_[vertex] == Side::inside) greatest = std::max(greatest, vertices_[vertex].radius);
  }
  return greatest;
}

// With the gap's direction a, and the step v from its node to a vertex, cross(a, v) tells on which
// side of the gap the vertex is. A coordinate of v is off by less than the vertex's error e. One of
// a is off by less than e too between two nodes, and by less than e / radius for a unit normal. So
// the cross, with its own roundings, is off by under 4 e (|a| + radius), or 8 e.
bool ClearanceMap::dips(Index half_edge) const {
  const Index e = is_node(graph_.feature(half_edge)) ? half_edge : twin(half_edge);
  const Point node = arrangement_.nodes[graph_.feature(e)].at;
  const bool is_straight = shape(e) == Shape::straight;
  const Point across =
      is_straight ? arrangement_.nodes[graph_.feature(twin(e))].at - node : -graph_.normal(twin(e));
  const auto is_surely_past = [&](const Vertex& vertex, double way) {
    const double margin =
        4 * error(vertex.radius) * (is_straight ? magnitude(across) + vertex.radius : 2);
    return way * cross(across, vertex.at - node) > margin + 0x1p-1000;
  };
  if (is_surely_past(origin(e), 1) || is_surely_past(origin(twin(e)), -1)) return false;
  return graph_.nears_gap(e) && graph_.nears_gap(twin(e));
}

bool ClearanceMap::starts_above(Index half_edge, double level) const {
  NEARFAR_ASSERT(level > 0);
  const double radius = origin(half_edge).radius;
  if (radius == 0 || std::abs(radius - level) > 2 * error(level)) return radius > level;
  return graph_.compare_radius(half_edge, level) > 0;
}

// Up the steep arms of a parabola, t is better had from a vertex's radius than from its place.
Bend ClearanceMap::bend(Index half_edge) const {
  const auto [node, across, gap] = graph_.gap(half_edge);
  const double way = is_node(graph_.feature(half_edge)) ? 1 : -1;
  Bend bend{node, across, way * left_normal(across), gap, shape(half_edge) == Shape::parabola};
  // How far the origin of e is short of the gap, as e runs.
  const auto short_of_gap = [&](Index e, Point along) {
    const auto& [at, radius] = origin(e);
    if (radius == HUGE_VAL) return graph_.nears_gap(e) ? HUGE_VAL : -HUGE_VAL;
    const double t = dot(node - at, along);
    if (!bend.is_parabola) return t;
    if (radius < 2 * gap) return std::clamp(t, -2 * gap, 2 * gap);
    const bool is_short = std::abs(t) > 4 * error(radius) ? t > 0 : graph_.nears_gap(e);
    return (is_short ? 1 : -1) * bend.offset(radius);
  };
  bend.first = -short_of_gap(half_edge, bend.along);
  bend.last = std::max(bend.first, short_of_gap(twin(half_edge), -bend.along));
  return bend;
}

}  // namespace nearfar::derive
