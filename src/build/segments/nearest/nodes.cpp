// The diagram of the nodes alone, into which the subsegments are inserted.
#include <algorithm>
#include <bit>
#include <numeric>

#include "build/points/delaunay.hpp"
#include "build/points/divide_and_conquer.hpp"
#include "build/segments/nearest/graph.hpp"
#include "build/segments/nearest/random_order.hpp"
#include "support/assert.hpp"
#include "support/sort.hpp"
#include "topology/dual.hpp"

namespace nearfar::segments {
namespace {

/// The Geometry for DelaunayMerger where some nodes are crossings that no doubles hold. It reports
/// no ties, since edges of no length stay in the graph until it is finished.
struct NodePredicates {
  const Arrangement& arrangement;
  const planar::IndexedPoint* order;

  [[nodiscard]] const Node& node(Index i) const { return arrangement.nodes[order[i].index]; }
  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return arrangement.geometry.orientation(node(a), node(b), node(c));
  }
  [[nodiscard]] const NodePredicates& predicates(double /*extent*/, bool& /*saw_tie*/) const {
    return *this;
  }

  struct BaseTests {
    const NodePredicates& owner;
    Index left;
    Index right;

    [[nodiscard]] Index candidate(Index c) const { return c; }
    [[nodiscard]] bool above(Index c) const {
      return c != left && c != right && owner.orientation(left, right, c) > 0;
    }
    [[nodiscard]] bool below(Index c) const { return owner.orientation(left, right, c) < 0; }
    [[nodiscard]] bool conflicts(Index d, Index c) const {
      return d != left && d != right &&
             owner.arrangement.geometry.in_circle(owner.node(left), owner.node(right),
                                                  owner.node(c), owner.node(d)) > 0;
    }
  };
  [[nodiscard]] BaseTests for_base(Index left, Index right) const { return {*this, left, right}; }
};

/// The nodes' ranks along each axis, as points. The merger cuts by these, because rounded
/// coordinates could put two crossings in the wrong order. The nodes are in order of x already.
Buffer<Point> ranks_of(const Arrangement& arrangement) {
  Buffer<Index> order(arrangement.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  sort_interruptibly(order, [&](Index a, Index b) {
    const Node& p = arrangement.nodes[a];
    const Node& q = arrangement.nodes[b];
    const double gap = q.at.y - p.at.y;
    // The filter of `compare_turned`, which spares most calls to it.
    if (std::abs(gap) > 2 * (p.error() + q.error())) return gap > 0;
    return arrangement.geometry.compare_turned(p, q) < 0;
  });
  Buffer<Point> ranks(order.size());
  for (Index rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = {static_cast<double>(order[rank]), static_cast<double>(rank)};
  }
  return ranks;
}

NodeMesh delaunay_of(const Arrangement& arrangement) {
  if (std::ranges::none_of(arrangement.nodes, &Node::is_rounded)) {
    Buffer<Point> places(arrangement.nodes.size());
    std::ranges::transform(arrangement.nodes, places.begin(), &Node::at);
    return triangulate_places(places, arrangement.subsegments.size());
  }
  NodeMesh mesh{{}, Buffer<planar::IndexedPoint>(arrangement.nodes.size())};
  mesh.triangulation = points::DelaunayMerger<NodePredicates>::triangulate(
      ranks_of(arrangement), mesh.order, {arrangement, mesh.order.data()},
      3 * (arrangement.nodes.size() + arrangement.subsegments.size()));
  return mesh;
}

/// Returns the old number of each.
Buffer<Index> shuffle_subsegments(Arrangement& arrangement) {
  Buffer<Keyed> order(arrangement.subsegments.size());
  for (Index i = 0; i < order.size(); ++i) order[i].index = i;
  shuffle_in_rounds(order, arrangement.subsegments, least_block_bits, 0);
  Buffer<Subsegment> shuffled(order.size());
  Buffer<Index> old_numbers(order.size());
  for_each_index(order.size(), [&](std::size_t i) {
    old_numbers[i] = order[i].index;
    shuffled[i] = arrangement.subsegments[order[i].index];
  });
  arrangement.subsegments = std::move(shuffled);
  return old_numbers;
}

/// Joins every corner of the outer region to a new node, so that all regions are triangles.
///
///                                   infinity
///                                 .'   |   `.
///       a --- b --- c     =>     a --- b --- c
///          (inside)                 (inside)
void add_infinity(topology::Mesh& mesh, Index outer, Index infinity) {
  std::vector<Index> hull{outer};
  while (mesh.along_right(hull.back()) != outer) hull.push_back(mesh.along_right(hull.back()));
  topology::Pool pool = mesh.grow(hull.size());
  topology::Slot far{infinity, no_index};
  for (const Index e : hull)
    far = mesh.slot_before(twin(mesh.connect(mesh.slot_before(e), far, pool)));
}

/// The geometry for `topology::dual_of`. Infinity is a node here, so there is no ray, and edges of
/// no length stay until the last subsegment is in.
struct Disks {
  Graph& graph;
  const Features& features;

  void reserve(Index count) const {
    const Index final_count = count + 2 * to_index(features.arrangement().subsegments.size());
    graph.draft.resize_vertices(final_count);
    graph.errors.resize(final_count);
    graph.spread.resize(count);
  }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    graph.set_disk(vertex, features.estimate({2 * a, 2 * b, 2 * c}));
    graph.spread[vertex] = static_cast<std::uint8_t>(std::bit_width((a ^ b) | (a ^ c)));
  }
  [[nodiscard]] const void* data_of(Index node) const {
    return features.arrangement().nodes.data() + node;
  }
  static Label face_of(Index node) { return 2 * node; }
  static bool may_tie(Index /*from*/, Index /*to*/) { return false; }
  static bool ties(Label /*a*/, Label /*b*/, Label /*c*/, Label /*d*/) { return false; }
};

}  // namespace

NodeMesh triangulate_places(std::span<const Point> places, std::size_t subsegments) {
  NodeMesh mesh{{}, Buffer<planar::IndexedPoint>(places.size())};
  mesh.triangulation =
      points::delaunay_by_merging(places, mesh.order, 3 * (places.size() + subsegments));
  return mesh;
}

Ordering triangulate_nodes(Arrangement& arrangement, NodeMesh early) {
  NEARFAR_ASSERT(arrangement.nodes.size() >= 2);
  if (early.order.size() != arrangement.nodes.size()) {
    early = {};
    early = delaunay_of(arrangement);
  }
  const std::span<const planar::IndexedPoint> order = early.order;

  Buffer<Node> nodes(order.size());
  Buffer<Index> new_number(order.size());
  Buffer<Index> old_number(order.size());
  for_each_index(order.size(), [&](std::size_t i) {
    nodes[i] = arrangement.nodes[order[i].index];
    new_number[order[i].index] = to_index(i);
    old_number[i] = order[i].index;
  });
  arrangement.nodes = std::move(nodes);
  for (Subsegment& subsegment : arrangement.subsegments) {
    subsegment = {new_number[subsegment.from], new_number[subsegment.to], subsegment.source};
  }
  return {std::move(early.triangulation), std::move(old_number), shuffle_subsegments(arrangement)};
}

Graph diagram_of_nodes(topology::Triangulation triangulation, const Features& features) {
  const Index infinity = features.infinity() / 2;
  add_infinity(triangulation.mesh, triangulation.outer, infinity);
  Graph graph;
  topology::Dual dual =
      topology::dual_of({std::move(triangulation.mesh), no_index, false}, Disks{graph, features});
  graph.draft.half_edges = std::move(dual.half_edges);
  graph.half_edge_of.resize(features.count());
  std::ranges::copy(dual.first_half_edges, graph.half_edge_of.begin());
  graph.half_edge_of[infinity] = to_index(graph.draft.half_edges.size()) - 1;  // the last one added
  return graph;
}

}  // namespace nearfar::segments
