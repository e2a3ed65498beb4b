// The nearest diagram of lines, after sections 2 and 3 of Henle's thesis.
//
// 1. Cut the lines into edges, and the plane into convex regions (arrangement.hpp).
// 2. Within a region the diagram is the medial axis of its sides. The distance to the nearest side
//    is the least of their inward planes, which is the upper envelope of the outward ones, negated.
//    So envelope.hpp builds it, for all regions in parallel.
// 3. Cut each ray of an envelope off at the corner that it passes through.
// 4. Join the two half faces on either side of each edge. So each edge has one face.
// 5. Contract the edges of no length.
#include <boost/container/small_vector.hpp>

#include "build/lines/arrangement.hpp"
#include "build/lines/diagrams.hpp"
#include "build/lines/envelope.hpp"
#include "support/assert.hpp"

namespace nearfar::lines {
namespace {

using topology::Draft;

/// The envelope of a region of k sides has k - 2 vertices and 2k - 3 edges. So the place of each in
/// the draft is known beforehand. The crossings are the first vertices.
class Assembler {
 public:
  Assembler(const Planes& planes, const Arrangement& arrangement)
      : planes_(planes),
        arrangement_(arrangement),
        regions_(arrangement),
        entry_(arrangement.sides.size()) {}

  Draft assemble() && {
    const Index regions = regions_.count();
    draft_.resize_vertices(first_vertex(regions));
    draft_.half_edges.resize(first_half_edge(regions));
    draft_.faces.resize(arrangement_.line_of_edge.size());
    for_each_index(draft_.faces.size(), [&](std::size_t edge) {
      draft_.faces[edge] = {planes_.site(plane_of(2 * to_index(edge))), Part::interior, no_index};
    });
    for_each_index(arrangement_.crossings.size(), [&](std::size_t v) {
      const auto [a, b] = arrangement_.crossings[v];
      draft_.vertices[v] = planes_.crossing_of(2 * a, 2 * b);
      draft_.radii[v] = 0;
    });
    const std::vector<Index> short_edges = gather<Index>(
        regions, [&](Index region, std::vector<Index>& found) { fill(region, found); }, 256);
    for_each_index(regions, [&](std::size_t region) { join_across_sides(to_index(region)); });
    add_rays();
    contract(draft_, short_edges);
    return std::move(draft_);
  }

 private:
  [[nodiscard]] Index first_vertex(Index region) const {
    return to_index(arrangement_.crossings.size()) + regions_.starts[region] - 2 * region;
  }
  [[nodiscard]] Index first_half_edge(Index region) const {
    return 2 * (2 * regions_.starts[region] - 3 * region);
  }
  /// The region is to the left of its side, so the outward plane rises to the right.
  [[nodiscard]] Index plane_of(Index side) const {
    return 2 * arrangement_.line_of_edge[side / 2] + twin(side) % 2;
  }

  /// Copies a region's envelope into its place. An edge that would come from infinity, between two
  /// sides that meet, starts at their corner instead.
  void fill(Index region, std::vector<Index>& short_edges) {
    const std::span<const Index> sides = regions_.sides_of(region);
    boost::container::small_vector<Index, 16> ring;
    for (const Index side : sides) ring.push_back(plane_of(side));
    const Index first = first_vertex(region);
    const topology::Dual envelope =
        upper_envelope(planes_, {ring.data(), ring.size()},
                       {std::span(draft_.vertices).subspan(first, sides.size() - 2),
                        std::span(draft_.radii).subspan(first, sides.size() - 2)});

    const Index base = first_half_edge(region);
    for (Index e = 0; e < envelope.half_edges.size(); ++e) {
      const auto [origin, node, next] = envelope.half_edges[e];
      const Index side = sides[node];
      if (origin == no_index) entry_[side] = base + e;
      draft_.half_edges[base + e] = {
          origin == no_index ? arrangement_.sides[side].head : first + origin, side / 2,
          base + next};
    }
    for (const Index edge : envelope.short_edges) short_edges.push_back(base / 2 + edge);
  }

  /// Where a face's boundary reaches its own line, it goes on in the region on the other side.
  ///
  ///          .o.                        .o.         The half face above runs from the side's head
  ///        .'   `.   entry_[side]     .'   `.       to its tail, and the one below from the tail
  ///      tail ---> head        =>   tail    head    to the head. The side itself is no edge of
  ///        `.   .'                    `.   .'       the diagram.
  ///          `o'                        `o'
  void join_across_sides(Index region) {
    const std::span<const Index> sides = regions_.sides_of(region);
    Index before = sides.back();
    for (const Index side : sides) {
      NEARFAR_ASSERT(draft_.half_edges[twin(entry_[before])].face == side / 2);
      draft_.half_edges[twin(entry_[before])].next = entry_[twin(side)];
      before = side;
    }
  }

  /// An unbounded region keeps one ray, between its last side and its first.
  void add_rays() {
    for (Index region = 0; region < regions_.count(); ++region) {
      const std::span<const Index> sides = regions_.sides_of(region);
      if (arrangement_.sides[sides.back()].head != no_index) break;
      const Index e = entry_[sides.back()];
      std::array pair{plane_of(sides.back()), plane_of(sides.front())};
      draft_.rays.push_back(planes_.ray(e / 2, pair[e % 2], pair[twin(e) % 2]));
    }
  }

  const Planes& planes_;
  const Arrangement& arrangement_;
  Regions regions_;
  Buffer<Index> entry_;  // for each side, the half-edge of its face that starts at its head
  Draft draft_;
};

/// Lines that never cross have strips for regions, and a strip has no ring of sides.
Draft strips(const Planes& planes, Index count) {
  Draft draft;
  for (Index line = 0; line < count; ++line) {
    draft.faces.push_back({planes.site(2 * line), Part::interior, no_index});
  }
  for (Index edge = 0; edge + 1 < count; ++edge) {
    draft.half_edges.push_back({no_index, edge, edge == 0 ? 0 : 2 * edge - 1});
    draft.half_edges.push_back({no_index, edge + 1, 2 * edge + (edge + 2 == count ? 1 : 2)});
    draft.rays.push_back(planes.ray(edge, 2 * edge + 1, 2 * edge + 2));
  }
  return draft;
}

}  // namespace

Draft nearest(const Sites& sites, const Options& options) {
  const Pencils pencils(sites.lines());
  const Planes planes(sites.lines(), pencils.sites, sites.magnitude());
  if (pencils.count() == 1) return strips(planes, to_index(pencils.sites.size()));
  const Arrangement arrangement = arrange(sites.lines(), pencils, {options.max_memory});
  return Assembler(planes, arrangement).assemble();
}

}  // namespace nearfar::lines
