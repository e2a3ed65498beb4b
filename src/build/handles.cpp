#include "nearfar/handles.hpp"

#include <algorithm>

#include "build/storage.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

topology::Ray bisector_along(const Storage& storage, Index edge) {
  const sites::Model model = storage.model();
  const Point left = model.point(Edge(storage, 2 * edge).face());
  const Point right = model.point(Edge(storage, 2 * edge + 1).face());
  const Point across = left_normal(storage.mode == Mode::nearest ? right - left : left - right);
  return {edge, across + Point{0, 0}, midpoint(left, right)};  // with no -0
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
  return topology::clear_radius(length(at() - storage.model().point(edge().face())));
}

Curve Edge::curve() const {
  const topology::Draft& draft = Storage::of(*tables_).draft;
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
  if (draft.has_implied_rays) implied = bisector_along(Storage::of(*tables_), index());
  const topology::Ray* ray = implied ? &*implied : note_in(draft.rays);
  if (ray == nullptr) return curve;
  if (!bounded()) curve.direction = half_ % 2 == 0 ? ray->direction : Point{0, 0} - ray->direction;
  const bool parts_a_line = between_interiors && Storage::of(*tables_).model().traits().has_ends;
  if (parts_a_line || (!curve.from && !curve.to)) curve.through = ray->through;
  return curve;
}

}  // namespace nearfar
