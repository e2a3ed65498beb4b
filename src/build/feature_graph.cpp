#include "build/feature_graph.hpp"

#include <algorithm>
#include <utility>

#include "build/segments/nearest/graph.hpp"
#include "build/storage.hpp"
#include "support/assert.hpp"
#include "support/limits.hpp"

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
        node_count(features.infinity() / 2) {
    NEARFAR_ASSERT(node_count > 0);
    if (node_count == 1) return;
    graph = segments::diagram_of_nodes(std::move(order.triangulation), features);
    segments::insert_subsegments(graph, features);
  }

  /// The labels on both sides of an edge that has a gap: the node that it starts at, and the other.
  [[nodiscard]] std::pair<segments::Label, segments::Label> sides_of_gap(Index e) const {
    const segments::Label left = graph.row(e).face;
    const segments::Label right = graph.row(twin(e)).face;
    return features.is_node(left) ? std::pair(left, right) : std::pair(right, left);
  }

  segments::Ordering order;
  segments::Features features;
  Index node_count;
  segments::Graph graph;
};

FeatureGraph::FeatureGraph(planar::Arrangement arrangement)
    : parts_(std::make_unique<Parts>(std::move(arrangement))),
      rows_(parts_->graph.draft.half_edges),
      infinity_(parts_->features.infinity()) {}

FeatureGraph::~FeatureGraph() = default;

const planar::Arrangement& FeatureGraph::arrangement() const {
  return parts_->features.arrangement();
}

std::vector<Index> FeatureGraph::given_numbers() const {
  std::vector<Index> numbers(parts_->order.old_nodes.begin(), parts_->order.old_nodes.end());
  numbers.reserve(parts_->features.count());
  for (const Index old : parts_->order.old_subsegments) numbers.push_back(parts_->node_count + old);
  return numbers;
}

void FeatureGraph::edges_of(Index feature, std::vector<Index>& edges) const {
  edges.clear();
  const segments::Graph& graph = parts_->graph;
  if (rows_.empty()) return;
  const Index first = graph.half_edge_of[feature < parts_->node_count ? feature : feature + 1];
  Index e = first;
  do {
    if (graph.row(twin(e)).face != parts_->features.infinity()) edges.push_back(e);
    e = graph.row(e).next;
  } while (e != first);
}

std::optional<FeatureGraph::Estimate> FeatureGraph::origin(Index half_edge) const {
  if (parts_->features.is_infinite(parts_->graph.trio(half_edge))) return std::nullopt;
  return estimate(vertex(half_edge));
}

FeatureGraph::Estimate FeatureGraph::estimate(Index vertex) const {
  const segments::Disk disk = parts_->graph.disk(vertex);
  return {vertex, disk.center, disk.radius, disk.error};
}

FeatureGraph::Estimate FeatureGraph::measure_origin(Index half_edge, double scale) const {
  const segments::Disk disk = parts_->features.measure(parts_->graph.trio(half_edge), scale);
  return {parts_->graph.row(half_edge).origin, disk.center, disk.radius, disk.error};
}

std::optional<FeatureGraph::Estimate> FeatureGraph::measure_if_near(Index half_edge,
                                                                    double scale) const {
  const segments::Disk disk =
      parts_->features.measure_anywhere(parts_->graph.trio(half_edge), scale);
  if (!within_doubles(disk.center)) return std::nullopt;
  return Estimate{vertex(half_edge), disk.center, disk.radius, disk.error};
}

FeatureGraph::Shape FeatureGraph::shape(Index half_edge) const {
  const segments::Features& features = parts_->features;
  const segments::Graph& graph = parts_->graph;
  const auto [low, high] = std::minmax(graph.row(half_edge).face, graph.row(twin(half_edge)).face);
  if (low == features.infinity() || high == features.infinity()) return Shape::at_infinity;
  if (features.is_node(high)) return Shape::straight;
  if (features.is_subsegment(low)) return Shape::linear;
  return features.ends_at(high, low) ? Shape::normal : Shape::parabola;
}

int FeatureGraph::compare_radius(Index half_edge, double radius) const {
  return parts_->features.compare_radius(parts_->graph.trio(half_edge), radius);
}

bool FeatureGraph::has_length(Index half_edge) const {
  return !parts_->features.same_place(parts_->graph.trio(half_edge),
                                      parts_->graph.trio(twin(half_edge)));
}

Point FeatureGraph::normal(Index half_edge) const {
  return parts_->features.normal(parts_->graph.row(half_edge).face);
}

FeatureGraph::Gap FeatureGraph::gap(Index half_edge) const {
  const auto [node, other] = parts_->sides_of_gap(half_edge);
  const auto [across, length] = parts_->features.gap(node, other);
  return {parts_->features.node(node).at, unit(across), topology::clear_radius(length)};
}

int FeatureGraph::compare_gap(Index half_edge, double length) const {
  const auto [node, other] = parts_->sides_of_gap(half_edge);
  return parts_->features.compare_gap(node, other, length);
}

// A half-edge with the node on its left runs from the right of the gap to its left.
bool FeatureGraph::nears_gap(Index half_edge) const {
  const segments::GraphVertex start = parts_->graph.origin(half_edge);
  if (parts_->features.is_infinite(start.trio)) return true;
  const auto [node, other] = parts_->sides_of_gap(half_edge);
  return parts_->features.side_of_gap(node, other, start) == (node == start.trio[0] ? -1 : 1);
}

}  // namespace nearfar::build
