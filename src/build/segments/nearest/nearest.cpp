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
