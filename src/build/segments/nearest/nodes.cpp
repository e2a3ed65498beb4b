// The diagram of the nodes alone, into which the subsegments are inserted.
#include <algorithm>
#include <bit>
#include <numeric>

#include "build/points/delaunay.hpp"
#include "build/points/divide_and_conquer.hpp"
#include "build/segments/nearest/graph.hpp"
#include "support/assert.hpp"
#include "support/noise.hpp"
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

topology::Triangulation delaunay_of(const Arrangement& arrangement,
                                    std::span<planar::IndexedPoint> order) {
  const std::size_t room = 3 * (arrangement.nodes.size() + arrangement.subsegments.size());
  if (std::ranges::any_of(arrangement.nodes, &Node::is_rounded)) {
    return points::DelaunayMerger<NodePredicates>::triangulate(ranks_of(arrangement), order,
                                                               {arrangement, order.data()}, room);
  }
  Buffer<Point> places(order.size());
  std::ranges::transform(arrangement.nodes, places.begin(), &Node::at);
  return points::delaunay_by_merging(places, order, room);
}

/// Amenta, Choi and Rote's biased random order. Each subsegment draws one of 16 rounds, and a
/// round is four times as likely as the one before. So what is in after each round is a random
/// sample, as the expected running time needs. Within a round they follow their nodes, which keeps
/// memory access local. The draw is a fixed function of the subsegment's number.
Buffer<Index> shuffle_in_rounds(Arrangement& arrangement) {
  const auto node_bits = static_cast<int>(std::bit_width(arrangement.nodes.size()));
  Buffer<Keyed> order(arrangement.subsegments.size());
  for (Index i = 0; i < order.size(); ++i) {
    const auto round = static_cast<Index>(15 - std::countl_zero(noise(i) | 1ULL << 33) / 2);
    order[i] = {round << 28 | arrangement.subsegments[i].from >> std::max(0, node_bits - 28), i};
  }
  sort_by_key(order);
  Buffer<Subsegment> shuffled(order.size());
  Buffer<Index> old_numbers(order.size());
  for (Index i = 0; i < order.size(); ++i) {
    old_numbers[i] = order[i].index;
    shuffled[i] = arrangement.subsegments[order[i].index];
  }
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
  const Label* labels;

  [[nodiscard]] const Label* nodes() const { return labels; }
  void reserve(Index count) const {
    const Index final_count = count + 2 * to_index(features.arrangement().subsegments.size());
    graph.draft.resize_vertices(final_count);
    graph.errors.resize(final_count);
  }
  void place(Index vertex, Label a, Label b, Label c) const {
    graph.set_disk(vertex, features.estimate({a, b, c}));
  }
  static void ray(Index /*edge*/, Label /*left*/, Label /*right*/) { NEARFAR_ASSERT(false); }
  static bool may_tie(Index /*from*/, Index /*to*/) { return false; }
  static bool ties(Label /*a*/, Label /*b*/, Label /*c*/, Label /*d*/) { return false; }
};

}  // namespace

Ordering triangulate_nodes(Arrangement& arrangement) {
  NEARFAR_ASSERT(arrangement.nodes.size() >= 2);
  Buffer<planar::IndexedPoint> order(arrangement.nodes.size());
  topology::Triangulation triangulation = delaunay_of(arrangement, order);

  Buffer<Node> nodes(order.size());
  Buffer<Index> new_number(order.size());
  Buffer<Index> old_number(order.size());
  for (Index i = 0; i < order.size(); ++i) {
    nodes[i] = arrangement.nodes[order[i].index];
    new_number[order[i].index] = i;
    old_number[i] = order[i].index;
  }
  arrangement.nodes = std::move(nodes);
  for (Subsegment& subsegment : arrangement.subsegments) {
    subsegment = {new_number[subsegment.from], new_number[subsegment.to], subsegment.source};
  }
  return {std::move(triangulation), std::move(old_number), shuffle_in_rounds(arrangement)};
}

Graph diagram_of_nodes(topology::Triangulation triangulation, const Features& features) {
  const Index infinity = features.infinity() / 2;
  add_infinity(triangulation.mesh, triangulation.outer, infinity);
  Buffer<Label> labels(infinity + 1);
  for (Index node = 0; node <= infinity; ++node) labels[node] = 2 * node;
  Graph graph;
  graph.draft.half_edges = topology::dual_of({std::move(triangulation.mesh), no_index, false},
                                             Disks{graph, features, labels.data()})
                               .half_edges;
  for (HalfEdgeRow& row : graph.draft.half_edges) row.face *= 2;
  return graph;
}

}  // namespace nearfar::segments
