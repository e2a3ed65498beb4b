// The farthest diagram of weighted lines is the upper envelope of both planes of every line. Unlike
// planes of one steepness, they can hide one another, and a face can be bounded.
#include <string>

#include "build/lines/diagrams.hpp"
#include "build/lines/weighted/planes.hpp"
#include "support/limits.hpp"
#include "support/numbers_below.hpp"
#include "topology/dual.hpp"
#include "topology/sorted_envelope.hpp"

namespace nearfar::lines {
namespace {

/// The geometry for `topology::dual_of`.
struct WeightedMeetings {
  const SortedPlanes& nodes;
  topology::Draft& draft;

  void reserve(Index count) const { draft.resize_vertices(count); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    const auto [at, radius] = nodes.all.meeting(nodes.planes[a], nodes.planes[b], nodes.planes[c]);
    draft.vertices[vertex] = at;
    draft.radii[vertex] = radius;
  }
  [[nodiscard]] const void* data_of(Index node) const { return &nodes.planes[node]; }
  static Index face_of(Index node) { return node; }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(draft.vertices[from], draft.vertices[to], nodes.all.scale());
  }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return nodes.passes_above(a, b, c, d) == 0;
  }
};

}  // namespace

topology::Draft weighted_farthest(const Sites& sites, const Options& options) {
  const auto n = static_cast<double>(sites.size());
  require_room(
      {"the farthest diagram of " + std::to_string(sites.size()) + " lines", 700 * n, 12 * n},
      options.max_memory);
  const Buffer<Index> all = numbers_below(sites.size());
  const WeightedPlanes planes(sites, all);
  const Buffer<Index> sorted = planes.highest_of_each_slope();
  const SortedPlanes nodes{planes, sorted};
  topology::Draft draft;
  topology::Dual dual =
      dual_of(topology::triangulate_sorted(nodes.size(), nodes), WeightedMeetings{nodes, draft});
  if (dual.half_edges.size() == 2 &&
      sorted.front() == twin(sorted.back())) {  // all lie on one line
    draft.faces.push_back({planes.site(sorted[0]), Part::interior, no_index});
    return draft;
  }
  draft.half_edges = std::move(dual.half_edges);
  draft.faces.reserve(sorted.size());
  for (const Index plane : sorted)
    draft.faces.push_back({planes.site(plane), Part::interior, no_index});
  planes.note_lines(draft, [&](Index e) { return sorted[draft.half_edges[e].face]; });
  contract(draft, dual.short_edges);
  return draft;
}

}  // namespace nearfar::lines
