// The nearest diagram of segments, by randomized incremental insertion.
//
// 1. planar/sweep.cpp cuts the segments wherever they meet. That leaves nodes, and open subsegments
//    that meet nothing. These are the features, and each will have one face.
// 2. nodes.cpp builds the diagram of the nodes alone, with the builder of points.
// 3. insertion.cpp adds the subsegments in a random order. Each removes the part of the diagram
//    that is nearer to it than to any older feature, its conflict region, and takes that for its
//    face. conflicts.cpp holds the tests that find the region.
// 4. finish.cpp makes the coordinates accurate, and removes what has no length or no area.
//
// Until step 4 the diagram is a Graph (graph.hpp), in which every vertex has exactly three features
// and is defined by them. So no rounded coordinate decides anything, and features.hpp can compute a
// vertex again at any precision.
//
// None of the papers in docs/algorithms.md gives this builder. Section 1 of Aurenhammer, Drysdale
// and Krasser points to Karavelas (2004) for a practical one.
#include "build/segments/diagrams.hpp"
#include "build/segments/nearest/graph.hpp"

namespace nearfar::segments {

topology::Draft nearest(std::span<const Segment> segments, double scale, const Options& options) {
  Arrangement arrangement = planar::arrange(segments, options.max_memory);
  if (arrangement.nodes.size() == 1) {
    topology::Draft draft;
    draft.faces.push_back(face_of_end(segments, 0));
    return draft;
  }
  topology::Triangulation triangulation = triangulate_nodes(arrangement).triangulation;
  const Features features(std::move(arrangement));
  Graph graph = diagram_of_nodes(std::move(triangulation), features);
  insert_subsegments(graph, features);
  return finish(std::move(graph), features, scale);
}

}  // namespace nearfar::segments
