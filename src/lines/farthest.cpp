// The farthest diagram is the upper envelope of both planes of every line. Of planes with one
// normal only the highest shows, and those all do, in the order of their normals.
#include <string>

#include "lines/diagrams.hpp"
#include "lines/pencils.hpp"
#include "lines/planes.hpp"
#include "support/limits.hpp"
#include "topology/convex.hpp"
#include "topology/dual.hpp"

namespace nearfar::lines {

topology::Draft farthest(const Sites& sites, const Options& options) {
  const auto n = static_cast<double>(sites.size());
  require_room(
      {"the farthest diagram of " + std::to_string(sites.size()) + " lines", 500 * n, 8 * n},
      options.max_memory);
  const Pencils pencils(sites.lines());
  topology::Draft draft;
  if (pencils.sites.size() == 1) {
    draft.faces.push_back({pencils.sites[0], Part::interior, no_index});
    return draft;
  }

  const Planes planes(sites.lines(), pencils.sites, sites.magnitude());
  Buffer<Index> ring(2 * std::size_t{pencils.count()});
  for (Index i = 0; i < pencils.count(); ++i) {
    ring[i] = 2 * pencils.starts[i];
    ring[pencils.count() + i] = 2 * pencils.starts[i + 1] - 1;
  }
  const auto spoils = [&](Index a, Index b, Index c, Index d) {
    return planes.passes_above(ring[a], ring[b], ring[c], ring[d]);
  };
  topology::Triangulation dual = topology::triangulate_convex(to_index(ring.size()), spoils);

  draft.half_edges = std::move(dual.mesh).take_rows();
  draft.faces.reserve(ring.size());
  for (const Index plane : ring)
    draft.faces.push_back({planes.site(plane), Part::interior, no_index});
  open_outer_region(draft, dual.outer);
  for_each_index(draft.rays.size(), [&](std::size_t i) {
    const Index edge = draft.rays[i].edge;
    draft.rays[i] = planes.ray(edge, ring[draft.half_edges[2 * edge].face],
                               ring[draft.half_edges[2 * edge + 1].face]);
  });
  number_vertices(
      draft, ring.data(), [&](Index count) { draft.resize_vertices(count); },
      [&](Index vertex, Index a, Index b, Index c) {
        const auto [at, radius] = planes.meeting(a, b, c);
        draft.vertices[vertex] = at;
        draft.radii[vertex] = radius;
      });
  if (dual.has_ties) {
    contract(draft, tied_edges(draft, sites.magnitude(), [&](Index a, Index b, Index c, Index d) {
               return spoils(a, b, c, d) == 0;
             }));
  }
  return draft;
}

}  // namespace nearfar::lines
