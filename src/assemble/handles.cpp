#include "nearfar/handles.hpp"

#include <algorithm>

#include "assemble/storage.hpp"
#include "support/vectors.hpp"

namespace nearfar {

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
  const Face face = edge().face();
  const Segment site = storage.sites.segment(face.site());
  return length(at() - (face.part() == Part::end ? site.end : site.start));
}

Curve Edge::curve() const {
  const topology::Draft& draft = Storage::of(*tables_).draft;
  Curve curve;
  if (const auto vertex = from()) curve.from = vertex->at();
  if (const auto vertex = to()) curve.to = vertex->at();
  if (curve.from && curve.to) {
    const auto arc = std::ranges::lower_bound(draft.arcs, index(), {}, &topology::Arc::edge);
    if (arc != draft.arcs.end() && arc->edge == index()) curve.control = arc->control;
    return curve;
  }
  const auto ray = std::ranges::lower_bound(draft.rays, index(), {}, &topology::Ray::edge);
  curve.direction = half_ % 2 == 0 ? ray->direction : Point{0, 0} - ray->direction;
  if (!curve.from && !curve.to) curve.through = ray->through;
  return curve;
}

}  // namespace nearfar
