#include "nearfar/handles.hpp"

#include <algorithm>
#include <cmath>

#include "build/storage.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

bool has_powers(const Storage& storage) { return storage.sites.weighting() == Weighting::powers; }

topology::Ray bisector_along(const Storage& storage, Index index) {
  const sites::Model model = storage.model();
  const Edge edge(storage, 2 * index);
  const Point left = model.point(edge.face());
  const Point right = model.point(edge.twin().face());
  const Point across = left_normal(storage.mode == Mode::nearest ? right - left : left - right);
  topology::Ray ray{index, across + Point{0, 0}, {}};  // with no -0
  if (!edge.from() && !edge.to()) {
    ray.through =
        model.point_on_bisector(edge.face(), edge.twin().face(), across, storage.sites.magnitude());
  }
  return ray;
}

}  // namespace

Index Storage::half_edge_from(Index vertex) const {
  std::call_once(departures_made_, [&] {
    departures_.resize(vertices.size());
    for (Index e = 0; e < half_edges.size(); ++e) {
      if (half_edges[e].origin != no_index) departures_[half_edges[e].origin] = e;
    }
  });
  return departures_[vertex];
}

Edge Vertex::edge() const { return {*tables_, Storage::of(*tables_).half_edge_from(index_)}; }

double Vertex::radius() const {
  const Storage& storage = Storage::of(*tables_);
  if (!storage.draft.radii.empty()) return storage.draft.radii[index_];
  if (has_powers(storage)) return std::sqrt(std::max(power(), 0.0));
  return topology::clear_radius(length(at() - storage.model().point(edge().face())));
}

double Vertex::power() const {
  const Storage& storage = Storage::of(*tables_);
  if (!has_powers(storage)) return radius() * radius();
  const Edge first = edge();
  const Edge second = first.next_at_vertex();
  return sites::WeightedPoints(storage.sites)
      .power_at_vertex({first.face().site(), second.face().site(), second.twin().face().site()},
                       std::max(magnitude(at()), storage.sites.magnitude()));
}

Curve Edge::curve() const {
  const Storage& storage = Storage::of(*tables_);
  const topology::Draft& draft = storage.draft;
  Curve curve;
  if (const auto vertex = from()) curve.from = vertex->at();
  if (const auto vertex = to()) curve.to = vertex->at();
  const auto note_in = [&](const auto& notes) {
    const auto note =
        std::ranges::partition_point(notes, [&](const auto& n) { return n.edge < index(); });
    return note != notes.end() && note->edge == index() ? &*note : nullptr;
  };
  const Part left = face().part();
  const Part right = twin().face().part();
  const bool between_interiors = left == Part::interior && right == Part::interior;
  if (bounded() && !between_interiors) {
    const bool may_bend = left == Part::interior || right == Part::interior;
    if (const topology::Arc* arc = may_bend ? note_in(draft.arcs) : nullptr)
      curve.control = arc->control;
    return curve;
  }
  std::optional<topology::Ray> implied;
  if (draft.has_implied_rays) implied = bisector_along(storage, index());
  const topology::Ray* ray = implied ? &*implied : note_in(draft.rays);
  if (ray == nullptr) return curve;
  if (!bounded()) curve.direction = half_ % 2 == 0 ? ray->direction : Point{0, 0} - ray->direction;
  const bool parts_a_line = between_interiors && storage.model().traits().has_ends;
  const auto is_no_guide = [&](const std::optional<Point>& end) {
    return !end || (between_interiors && storage.sites.is_weighted() &&
                    sites::is_far_out(*end, storage.sites.magnitude()));
  };
  if (parts_a_line || (is_no_guide(curve.from) && is_no_guide(curve.to)))
    curve.through = ray->through;
  return curve;
}

}  // namespace nearfar
