#include "segments/diagrams.hpp"
#include "segments/nearest/graph.hpp"

namespace nearfar::segments {

topology::Draft nearest(std::span<const Segment> segments, double scale, const Options& options) {
  Network network = cut_at_meetings(segments, options.max_memory);
  if (network.nodes.size() == 1) {
    topology::Draft draft;
    draft.faces.push_back(face_of_end(segments, 0));
    return draft;
  }
  topology::Triangulation triangulation = triangulate_nodes(network).triangulation;
  const Features features(std::move(network));
  Graph graph = diagram_of_nodes(std::move(triangulation), features);
  insert_stretches(graph, features);
  return finish(std::move(graph), features, scale);
}

}  // namespace nearfar::segments
