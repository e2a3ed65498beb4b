// The diagram of the nodes alone, into which the stretches are inserted.
#include <algorithm>
#include <bit>
#include <numeric>

#include "points/delaunay.hpp"
#include "points/divide_and_conquer.hpp"
#include "segments/nearest/graph.hpp"
#include "support/noise.hpp"
#include "support/sort.hpp"
#include "topology/dual.hpp"

namespace nearfar::segments {
namespace {

/// Lets the point builder work on nodes that are no doubles.
struct PlaneOfNodes {
  const Network& network;
  const points::Node* order;

  [[nodiscard]] const Node& node(Index i) const { return network.nodes[order[i].site]; }
  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return network.geometry.orientation(node(a), node(b), node(c));
  }
  [[nodiscard]] const PlaneOfNodes& judge(double /*extent*/, bool& /*saw_tie*/) const {
    return *this;
  }

  struct View {
    const PlaneOfNodes& plane;
    Index left;
    Index right;

    [[nodiscard]] Index probe(Index c) const { return c; }
    [[nodiscard]] bool above(Index c) const {
      return c != left && c != right && plane.orientation(left, right, c) > 0;
    }
    [[nodiscard]] bool below(Index c) const { return plane.orientation(left, right, c) < 0; }
    [[nodiscard]] bool beats(Index d, Index c) const {
      return d != left && d != right &&
             plane.network.geometry.in_circle(plane.node(left), plane.node(right), plane.node(c),
                                              plane.node(d)) > 0;
    }
  };
  [[nodiscard]] View over(Index left, Index right) const { return {*this, left, right}; }
};

/// The nodes' ranks along each axis, as points. They are in order of x already.
Buffer<Point> ranks_of(const Network& network) {
  Buffer<Index> order(network.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Index a, Index b) {
    const Node& p = network.nodes[a];
    const Node& q = network.nodes[b];
    const double gap = q.at.y - p.at.y;
    if (std::abs(gap) > 2 * (p.error() + q.error())) return gap > 0;
    return network.geometry.compare_turned(p, q) < 0;
  });
  Buffer<Point> ranks(order.size());
  for (Index rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = {static_cast<double>(order[rank]), static_cast<double>(rank)};
  }
  return ranks;
}

topology::Triangulation delaunay_of(const Network& network, std::span<points::Node> order) {
  const std::size_t room = 3 * (network.nodes.size() + network.stretches.size());
  if (std::ranges::any_of(network.nodes, &Node::is_rounded)) {
    return points::DelaunayMerger<PlaneOfNodes>::triangulate(ranks_of(network), order,
                                                             {network, order.data()}, room);
  }
  Buffer<Point> places(order.size());
  std::ranges::transform(network.nodes, places.begin(), &Node::at);
  return points::delaunay_by_merging(places, order, room);
}

/// Amenta, Choi and Rote's biased random order: rounds that grow fourfold, each a random sample,
/// and within a round the order of the nodes. The randomness is a fixed function of the stretch's
/// number.
Buffer<Index> shuffle_in_rounds(Network& network) {
  const auto node_bits = static_cast<int>(std::bit_width(network.nodes.size()));
  Buffer<Keyed> order(network.stretches.size());
  for (Index i = 0; i < order.size(); ++i) {
    const auto round = static_cast<Index>(15 - std::countl_zero(noise(i) | 1ULL << 33) / 2);
    order[i] = {round << 28 | network.stretches[i].from >> std::max(0, node_bits - 28), i};
  }
  sort_by_key(order);
  Buffer<Stretch> shuffled(order.size());
  Buffer<Index> old_numbers(order.size());
  for (Index i = 0; i < order.size(); ++i) {
    old_numbers[i] = order[i].index;
    shuffled[i] = network.stretches[order[i].index];
  }
  network.stretches = std::move(shuffled);
  return old_numbers;
}

/// Joins every corner of the outer region to a new node.
void add_infinity(topology::Mesh& mesh, Index outer, Index infinity) {
  std::vector<Index> hull{outer};
  while (mesh.along_right(hull.back()) != outer) hull.push_back(mesh.along_right(hull.back()));
  topology::Pool pool = mesh.grow(hull.size());
  topology::Gap far{infinity, no_index};
  for (const Index e : hull)
    far = mesh.gap_before(twin(mesh.connect(mesh.gap_before(e), far, pool)));
}

}  // namespace

Ordering triangulate_nodes(Network& network) {
  Buffer<points::Node> order(network.nodes.size());
  topology::Triangulation triangulation = delaunay_of(network, order);

  Buffer<Node> nodes(order.size());
  Buffer<Index> new_number(order.size());
  Buffer<Index> old_number(order.size());
  for (Index i = 0; i < order.size(); ++i) {
    nodes[i] = network.nodes[order[i].site];
    new_number[order[i].site] = i;
    old_number[i] = order[i].site;
  }
  network.nodes = std::move(nodes);
  for (Stretch& stretch : network.stretches) {
    stretch = {new_number[stretch.from], new_number[stretch.to], stretch.site};
  }
  return {std::move(triangulation), std::move(old_number), shuffle_in_rounds(network)};
}

Graph diagram_of_nodes(topology::Triangulation triangulation, const Features& features) {
  const Index infinity = features.infinity() / 2;
  add_infinity(triangulation.mesh, triangulation.outer, infinity);
  Graph graph;
  graph.draft.half_edges = std::move(triangulation.mesh).take_rows();
  Buffer<Label> labels(infinity + 1);
  for (Index node = 0; node <= infinity; ++node) labels[node] = 2 * node;
  number_vertices(
      graph.draft, labels.data(),
      [&](Index count) {
        const Index final_count = count + 2 * to_index(features.network().stretches.size());
        graph.draft.resize_vertices(final_count);
        graph.errors.resize(final_count);
      },
      [&](Index vertex, Label a, Label b, Label c) {
        graph.set_disk(vertex, features.estimate({a, b, c}));
      });
  for (HalfEdgeRow& row : graph.draft.half_edges) row.face *= 2;
  return graph;
}

}  // namespace nearfar::segments
