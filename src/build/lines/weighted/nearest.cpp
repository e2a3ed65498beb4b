// The nearest diagram of weighted lines.
//
// 1. Cut the plane into the regions of the arrangement, and find who can own a part of each
//    (owners.hpp).
// 2. Build their roof over each region (roof.hpp), and keep what lies inside. An edge that comes
// down
//    to the ground does so where its two lines cross, which is a corner of the region.
// 3. The face of a side goes on across the side, into the next region. Any other face lies in one.
// 4. Contract the edges of no length.
#include <algorithm>
#include <string>

#include "build/lines/diagrams.hpp"
#include "build/lines/weighted/owners.hpp"
#include "build/lines/weighted/roof.hpp"
#include "support/limits.hpp"

namespace nearfar::lines {
namespace {

constexpr Index regions_in_a_patch = 512;

/// The half-edges of the face of a side within its region: from the side's head round to its tail.
struct Chain {
  Index first = no_index;
  Index last = no_index;
};

/// What some regions add to the diagram. The first vertices of the draft are the crossings, and its
/// first faces those of the arrangement's edges. A patch numbers its own on from there, as if it
/// were the only one. The `flanks` are the planes of the half-edges.
class Patch {
 public:
  topology::Draft part;
  std::vector<Index> short_edges;

  void add(const RegionOwners& owners, Index region, std::span<Chain> chains) {
    const SortedPlanes nodes = owners.of(region);
    const Roof roof(nodes);
    const std::span<const HalfEdgeRow> rows = roof.half_edges();
    side_of_node_.assign(nodes.size(), no_index);
    for (const Index side : owners.regions.sides_of(region)) {
      const auto rank = [&](Index plane) { return owners.planes.rank(plane); };
      const auto node =
          std::ranges::lower_bound(nodes.planes, rank(owners.outward_plane(side)), {}, rank);
      NEARFAR_ASSERT(*node == owners.outward_plane(side));
      side_of_node_[to_index(node - nodes.planes.begin())] = side;
    }
    copy_vertices(owners, roof);
    copy_edges(owners, nodes, roof);

    // A side's chain ends at a corner, or failing that at infinity.
    last_of_node_.assign(nodes.size(), no_index);
    for (Index e = 0; e < rows.size(); ++e) {
      Index& last = last_of_node_[rows[e].face];
      if (!roof.starts_inside(twin(e)) ? roof.starts_inside(e)
                                       : last == no_index && rows[twin(e)].origin == no_index)
        last = e;
    }
    for (Index node = 0; node < nodes.size(); ++node) {
      const Index side = side_of_node_[node];
      const Index last = last_of_node_[node];
      if (side == no_index || last == no_index) continue;
      chains[side] = {part.half_edges[new_half_edge(last)].next, new_half_edge(last)};
      start_at_corner(chains[side].first, owners.arrangement.sides[side].head, owners);
    }
  }

 private:
  [[nodiscard]] Index new_half_edge(Index e) const { return 2 * new_edge_[e / 2] + e % 2; }

  void copy_vertices(const RegionOwners& owners, const Roof& roof) {
    new_vertex_.assign(roof.vertex_count(), no_index);
    for (Index vertex = 0; vertex < roof.vertex_count(); ++vertex) {
      if (!roof.is_inside(vertex)) continue;
      const auto [a, b, c] = roof.planes_at(vertex);
      const auto [at, radius] = owners.planes.meeting(a, b, c);
      new_vertex_[vertex] = to_index(owners.arrangement.crossings.size() + part.vertices.size());
      part.vertices.push_back(at);
      part.radii.push_back(radius);
    }
  }

  /// Those that start at a corner are left with no origin.
  void copy_edges(const RegionOwners& owners, const SortedPlanes& nodes, const Roof& roof) {
    const std::span<const HalfEdgeRow> rows = roof.half_edges();
    new_edge_.resize(rows.size() / 2);
    for (Index edge = 0, next = part.edge_count(); edge < new_edge_.size(); ++edge)
      new_edge_[edge] = roof.enters(2 * edge) ? next++ : no_index;
    new_face_.assign(nodes.size(), no_index);
    for (Index e = 0; e < rows.size(); ++e) {
      if (!roof.enters(e)) continue;
      auto [origin, node, next] = rows[e];
      while (!roof.enters(next)) next = rows[next].next;
      part.half_edges.push_back({origin == no_index ? no_index : new_vertex_[origin],
                                 face_of(owners, nodes, node), new_half_edge(next)});
      part.flanks.push_back(nodes.planes[node]);
      if (e % 2 == 1 && is_short(nodes, roof, e)) short_edges.push_back(new_edge_[e / 2]);
    }
  }

  Index face_of(const RegionOwners& owners, const SortedPlanes& nodes, Index node) {
    if (side_of_node_[node] != no_index) return side_of_node_[node] / 2;
    if (new_face_[node] == no_index) {
      new_face_[node] = to_index(owners.arrangement.line_of_edge.size() + part.faces.size());
      part.faces.push_back({owners.planes.site(nodes.planes[node]), Part::interior, no_index});
    }
    return new_face_[node];
  }

  static bool is_short(const SortedPlanes& nodes, const Roof& roof, Index e) {
    const std::span<const HalfEdgeRow> rows = roof.half_edges();
    const auto is_inner_vertex = [&](Index half) {
      return rows[half].origin != no_index && roof.starts_inside(half);
    };
    const auto beyond = [&](Index half) { return rows[twin(rows[half].next)].face; };
    return is_inner_vertex(e) && is_inner_vertex(twin(e)) &&
           nodes.passes_above(rows[e].face, rows[twin(e)].face, beyond(e), beyond(twin(e))) == 0;
  }

  /// Between the faces of two sides, those of heavy lines may come down to the corner as well.
  void start_at_corner(Index e, Index corner, const RegionOwners& owners) {
    if (corner == no_index) return;
    for (;; e = part.half_edges[twin(e)].next) {
      NEARFAR_ASSERT(part.half_edges[e].origin == no_index);
      part.half_edges[e].origin = corner;
      if (part.half_edges[twin(e)].face < owners.arrangement.line_of_edge.size()) return;
    }
  }

  // These are for one region at a time.
  std::vector<Index> side_of_node_;
  std::vector<Index> last_of_node_;
  std::vector<Index> new_vertex_;
  std::vector<Index> new_edge_;
  std::vector<Index> new_face_;
};

/// How much the patches before one have added.
struct PatchStart {
  Index vertices = 0;
  Index faces = 0;
  Index half_edges = 0;
};

void paste(const topology::Draft& part, PatchStart start, const Arrangement& arrangement,
           topology::Draft& draft) {
  const Index crossings = to_index(arrangement.crossings.size());
  const Index edges = to_index(arrangement.line_of_edge.size());
  std::ranges::copy(part.vertices, draft.vertices.begin() + crossings + start.vertices);
  std::ranges::copy(part.radii, draft.radii.begin() + crossings + start.vertices);
  std::ranges::copy(part.faces, draft.faces.begin() + edges + start.faces);
  std::ranges::copy(part.flanks, draft.flanks.begin() + start.half_edges);
  std::ranges::transform(part.half_edges, draft.half_edges.begin() + start.half_edges,
                         [&](HalfEdgeRow row) {
                           if (row.origin != no_index && row.origin >= crossings)
                             row.origin += start.vertices;
                           if (row.face >= edges) row.face += start.faces;
                           row.next += start.half_edges;
                           return row;
                         });
}

/// Has the crossings and the faces of the arrangement's edges, and room for what the patches add.
topology::Draft draft_of_arrangement(const RegionOwners& owners, PatchStart added) {
  const Arrangement& arrangement = owners.arrangement;
  topology::Draft draft;
  draft.resize_vertices(to_index(arrangement.crossings.size()) + added.vertices);
  draft.faces.resize(arrangement.line_of_edge.size() + added.faces);
  draft.half_edges.resize(added.half_edges);
  draft.flanks.resize(added.half_edges);
  for_each_index(arrangement.crossings.size(), [&](std::size_t v) {
    const auto [a, b] = arrangement.crossings[v];
    draft.vertices[v] = owners.planes.crossing_of(2 * a, 2 * b);
    draft.radii[v] = 0;
  });
  for_each_index(arrangement.line_of_edge.size(), [&](std::size_t edge) {
    draft.faces[edge] = {owners.planes.site(2 * arrangement.line_of_edge[edge]), Part::interior,
                         no_index};
  });
  return draft;
}

}  // namespace

topology::Draft weighted_nearest(const Sites& sites, const Options& options) {
  const RegionOwners owners(sites, {.max_memory = options.max_memory, .bytes_per_edge = 400},
                            Precedence::by_slope);
  std::vector<Patch> patches(block_count(owners.regions.count(), regions_in_a_patch));
  Buffer<Chain> chains(owners.arrangement.sides.size());
  for_each_index(
      owners.regions.count(),
      [&](std::size_t region) {
        patches[region / regions_in_a_patch].add(owners, to_index(region), chains);
      },
      regions_in_a_patch);

  double size = 0;
  for (const Patch& patch : patches) size += static_cast<double>(patch.part.half_edges.size());
  require_room(
      {"the nearest diagram of " + std::to_string(sites.size()) + " lines", 30 * size, size},
      options.max_memory);

  std::vector<PatchStart> starts(1);
  std::vector<Index> short_edges;
  for (const Patch& patch : patches) {
    const auto [vertices, faces, half_edges] = starts.back();
    for (const Index edge : patch.short_edges) short_edges.push_back(half_edges / 2 + edge);
    starts.push_back({vertices + to_index(patch.part.vertices.size()),
                      faces + to_index(patch.part.faces.size()),
                      half_edges + to_index(patch.part.half_edges.size())});
  }
  topology::Draft draft = draft_of_arrangement(owners, starts.back());
  for_each_index(
      patches.size(),
      [&](std::size_t i) {
        paste(patches[i].part, starts[i], owners.arrangement, draft);
        patches[i] = {};
      },
      1);

  // Only the face of an outer one of parallel lines can have no chain on one side.
  const auto start_of = [&](Index side) {
    return starts[owners.region_of(side) / regions_in_a_patch].half_edges;
  };
  for_each_index(chains.size(), [&](std::size_t i) {
    const Index side = to_index(i);
    if (chains[side].last == no_index || chains[twin(side)].first == no_index) return;
    draft.half_edges[start_of(side) + chains[side].last].next =
        start_of(twin(side)) + chains[twin(side)].first;
  });
  owners.planes.note_lines(draft, [&](Index e) { return draft.flanks[e]; });
  release(draft.flanks);
  contract(draft, short_edges);
  return draft;
}

}  // namespace nearfar::lines
