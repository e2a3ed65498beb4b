#include "build/feature_graph.hpp"

#include <utility>

#include "build/segments/nearest/graph.hpp"
#include "build/storage.hpp"
#include "support/assert.hpp"

namespace nearfar::build {

std::span<const Index> flanks_of(const Diagram& diagram) {
  const topology::Draft& draft = Storage::of(diagram.tables()).draft;
  NEARFAR_ASSERT(draft.flanks.size() == draft.half_edges.size());
  return draft.flanks;
}

struct FeatureGraph::Parts {
  explicit Parts(planar::Arrangement arrangement)
      : order(arrangement.nodes.size() > 1 ? segments::triangulate_nodes(arrangement)
                                           : segments::Ordering{{}, {0}, {}}),
        features(std::move(arrangement)),
        node_count(features.infinity() / 2),
        half_edge_of(features.count() - 1, no_index) {
    NEARFAR_ASSERT(node_count > 0);
    if (node_count == 1) return;
    graph = segments::diagram_of_nodes(std::move(order.triangulation), features);
    segments::insert_subsegments(graph, features);
    for (Index e = 0; e < graph.draft.half_edges.size(); ++e) {
      if (graph.row(e).face != features.infinity()) half_edge_of[feature(e)] = e;
    }
  }

  /// The builder counts infinity as a feature, between the nodes and the subsegments.
  [[nodiscard]] Index feature(Index e) const {
    const segments::Label label = graph.row(e).face;
    NEARFAR_ASSERT(label != features.infinity());
    return label / 2 - (features.is_node(label) ? 0 : 1);
  }

  segments::Ordering order;
  segments::Features features;
  Index node_count;
  segments::Graph graph;
  Buffer<Index> half_edge_of;
};

FeatureGraph::FeatureGraph(planar::Arrangement arrangement)
    : parts_(std::make_unique<Parts>(std::move(arrangement))) {}

FeatureGraph::~FeatureGraph() = default;

const planar::Arrangement& FeatureGraph::arrangement() const {
  return parts_->features.arrangement();
}

std::vector<Index> FeatureGraph::given_numbers() const {
  std::vector<Index> numbers(parts_->order.old_nodes.begin(), parts_->order.old_nodes.end());
  numbers.reserve(parts_->half_edge_of.size());
  for (const Index old : parts_->order.old_subsegments) numbers.push_back(parts_->node_count + old);
  return numbers;
}

void FeatureGraph::edges_of(Index feature, std::vector<Index>& edges) const {
  edges.clear();
  const segments::Graph& graph = parts_->graph;
  const Index first = parts_->half_edge_of[feature];
  if (first == no_index) return;
  Index e = first;
  do {
    if (graph.row(twin(e)).face != parts_->features.infinity()) edges.push_back(e);
    e = graph.row(e).next;
  } while (e != first);
}

Index FeatureGraph::feature(Index half_edge) const { return parts_->feature(half_edge); }

std::optional<FeatureGraph::Estimate> FeatureGraph::origin(Index half_edge) const {
  if (parts_->features.is_infinite(parts_->graph.trio(half_edge))) return std::nullopt;
  const Index vertex = parts_->graph.row(half_edge).origin;
  const segments::Disk disk = parts_->graph.disk(vertex);
  return Estimate{vertex, disk.center, disk.radius, disk.error};
}

FeatureGraph::Estimate FeatureGraph::measure_origin(Index half_edge, double scale) const {
  const segments::Disk disk = parts_->features.measure(parts_->graph.trio(half_edge), scale);
  return {parts_->graph.row(half_edge).origin, disk.center, disk.radius, disk.error};
}

Index FeatureGraph::flank(Index half_edge) const {
  return 2 * feature(half_edge) + parts_->graph.row(half_edge).face % 2;
}

Index FeatureGraph::next_at_vertex(Index half_edge) const {
  return parts_->graph.draft.next_at_vertex(half_edge);
}

}  // namespace nearfar::build
