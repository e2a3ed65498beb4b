// The farthest diagram is the upper envelope of both planes of every line. Of planes with one
// normal only the highest shows, and those all do, in the order of their normals.
#include <string>

#include "build/lines/diagrams.hpp"
#include "build/lines/envelope.hpp"
#include "build/lines/pencils.hpp"
#include "support/limits.hpp"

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
  draft.faces.reserve(ring.size());
  for (const Index plane : ring)
    draft.faces.push_back({planes.site(plane), Part::interior, no_index});
  draft.resize_vertices(to_index(ring.size()) - 2);
  draft.rays.reserve(ring.size());
  auto [half_edges, short_edges] =
      upper_envelope(planes, ring, {draft.vertices, draft.radii, &draft.rays});
  draft.half_edges = std::move(half_edges);
  contract(draft, short_edges);
  return draft;
}

}  // namespace nearfar::lines
