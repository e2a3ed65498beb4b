// The nearest diagram of segments, by randomized incremental insertion.
//
// 1. planar/sweep.cpp cuts the segments wherever they meet. That leaves nodes, and open subsegments
//    that meet nothing. These are the features, and each will have one face.
// 2. nodes.cpp builds the diagram of the nodes alone, with the builder of points.
// 3. insertion.cpp adds the subsegments in a random order, most of them in parallel. Each removes
//    the part of the diagram that is nearer to it than to any older feature, its conflict region,
//    and takes that for its face. conflicts.cpp holds the tests that find the region.
// 4. finish.cpp makes the coordinates accurate, and removes what has no length or no area.
//
// Until step 4 the diagram is a Graph (graph.hpp), in which every vertex has exactly three features
// and is defined by them. So no rounded coordinate decides anything, and features.hpp can compute a
// vertex again at any precision.
//
// None of the papers in docs/algorithms.md gives this builder. Section 1 of Aurenhammer, Drysdale
// and Krasser points to Karavelas (2004) for a practical one. Each step that needs a proof has it
// where it stands.
#include "build/segments/diagrams.hpp"
#include "build/segments/nearest/graph.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"

namespace nearfar::segments {
namespace {

/// A flank is one side of a subsegment, or the surroundings of a node. Each half-edge starts on the
/// flank that its label names, here with the features numbered as the arrangement first had them.
Buffer<Index> flanks_of(const Graph& graph, const Features& features, const Ordering& order) {
  const Index node_count = to_index(order.old_nodes.size());
  Buffer<Index> flanks(graph.draft.half_edges.size());
  for_each_index(flanks.size(), [&](std::size_t e) {
    const Label label = graph.row(to_index(e)).face;
    if (label == features.infinity()) {
      flanks[e] = no_index;
    } else if (features.is_node(label)) {
      flanks[e] = 2 * order.old_nodes[label / 2];
    } else {
      flanks[e] = 2 * (node_count + order.old_subsegments[label / 2 - node_count - 1]) + label % 2;
    }
  });
  return flanks;
}

}  // namespace

topology::Draft nearest(std::span<const Segment> segments, double scale, const Options& options,
                        bool keep_flanks) {
  NEARFAR_ASSERT(!segments.empty());
  NodeMesh early;
  Arrangement arrangement = planar::arrange_during(
      segments, options.max_memory,
      [&](std::span<const Point> ends) { early = triangulate_places(ends, segments.size()); });
  if (arrangement.nodes.size() == 1) {
    topology::Draft draft;
    draft.faces.push_back(face_of_end(segments, 0));
    return draft;
  }
  Ordering order = triangulate_nodes(arrangement, std::move(early));
  const Features features(std::move(arrangement));
  Graph graph = diagram_of_nodes(std::move(order.triangulation), features);
  insert_subsegments(graph, features);
  if (keep_flanks) graph.draft.flanks = flanks_of(graph, features, order);
  order = {};
  return finish(std::move(graph), features, scale);
}

}  // namespace nearfar::segments
