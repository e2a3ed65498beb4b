// A nearest diagram under construction.
#pragma once

#include <cmath>
#include <cstdint>

#include "build/segments/nearest/features.hpp"
#include "support/assert.hpp"
#include "topology/draft.hpp"
#include "topology/mesh.hpp"

namespace nearfar::segments {

/// Infinity has a face of its own, so every edge has two vertices, and every vertex three edges.
/// The rows are those of the draft that the graph becomes, but each `face` is a Label. For a
/// subsegment it tells on which side the row's origin lies.
struct Graph {
  topology::Draft draft;
  Buffer<float> errors;        ///< of each vertex's disk
  Buffer<Index> half_edge_of;  ///< for each feature, one on the boundary of its face
  /// For each vertex of the nodes alone, how many low bits their numbers differ in.
  Buffer<std::uint8_t> spread;

  HalfEdgeRow& row(Index e) { return draft.half_edges[e]; }
  [[nodiscard]] const HalfEdgeRow& row(Index e) const { return draft.half_edges[e]; }

  [[nodiscard]] Disk disk(Index vertex) const {
    return {draft.vertices[vertex], draft.radii[vertex], errors[vertex]};
  }
  [[gnu::always_inline]] void prefetch_disk(Index vertex) const {
    __builtin_prefetch(&draft.vertices[vertex]);
    __builtin_prefetch(&draft.radii[vertex]);
    __builtin_prefetch(&errors[vertex]);
  }
  /// The error is stored as a float, and must not shrink. The conversion takes at most 2^-24 of a
  /// normal float, so the error is first raised by 2^-22 of itself, and into the normal range.
  void set_disk(Index vertex, const Disk& disk) {
    draft.vertices[vertex] = disk.center;
    draft.radii[vertex] = disk.radius;
    errors[vertex] = disk.error < 0x1p127
                         ? static_cast<float>(disk.error * (1 + 0x1p-22) + 0x1p-126)
                         : HUGE_VALF;
    NEARFAR_ASSERT(!(errors[vertex] < disk.error));
  }

  /// The labels round the origin of a half-edge.
  [[nodiscard]] Trio trio(Index e) const {
    const Index second = draft.next_at_vertex(e);
    NEARFAR_ASSERT(draft.next_at_vertex(draft.next_at_vertex(second)) == e);
    return {row(e).face, row(draft.next_at_vertex(second)).face, row(second).face};
  }
  [[nodiscard]] GraphVertex origin(Index e) const { return {trio(e), disk(row(e).origin)}; }
};

/// A triangulation of nodes. Its node i is the one that `order[i]` names.
struct NodeMesh {
  topology::Triangulation triangulation;
  Buffer<planar::IndexedPoint> order;
};
/// For nodes that doubles hold, with room for so many subsegments.
NodeMesh triangulate_places(std::span<const Point> places, std::size_t subsegments);

/// The nodes' triangulation, and what the numbers of the nodes and subsegments were before it.
struct Ordering {
  topology::Triangulation triangulation;
  Buffer<Index> old_nodes;
  Buffer<Index> old_subsegments;
};

/// Nodes with close numbers are close in the plane. Those whose numbers differ only in this many
/// low bits are one of the smallest blocks of insertion.cpp.
inline constexpr int least_block_bits = 11;

/// The steps that build a graph, as nearest.cpp lists them. The first takes two nodes or more. It
/// renumbers them so that close ones are close in memory, and puts the subsegments in the order of
/// their insertion, block by block. It takes the `early` mesh if that has all the nodes.
Ordering triangulate_nodes(Arrangement& arrangement, NodeMesh early = {});
Graph diagram_of_nodes(topology::Triangulation triangulation, const Features& features);
void insert_subsegments(Graph& graph, const Features& features);
topology::Draft finish(Graph graph, const Features& features, double scale);

}  // namespace nearfar::segments
