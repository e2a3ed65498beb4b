// The farthest diagram of lines, after sections 4 and 5 of Henle's thesis.
//
// The distance to a line is the larger of two planes of slope 1, so the diagram is the upper
// envelope of both planes of every line.
// 1. Sort the lines by slope, into pencils of parallel ones (pencils.hpp).
// 2. Of planes with one normal only the highest shows: the left plane of a pencil's rightmost line,
//    and the right plane of its leftmost (section 5.5.1). Each of those has one unbounded face
//    (Theorem 4.2). List them by the angle of their normals: all the left planes, then the right.
// 3. Build their envelope (envelope.hpp).
// 4. Contract the edges of no length. That covers the special cases of sections 5.5.2 to 5.5.4.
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
  topology::Dual dual = upper_envelope(planes, ring, {draft.vertices, draft.radii, &draft.rays});
  draft.half_edges = std::move(dual.half_edges);
  contract(draft, dual.short_edges);
  return draft;
}

}  // namespace nearfar::lines
