// A point's nearest neighbour, and each edge of a minimum spanning tree, is across an edge of the
// nearest diagram.
#include <algorithm>

#include "derive/measures/common.hpp"
#include "planar/indexed_point.hpp"
#include "planar/segments.hpp"
#include "support/disjoint_sets.hpp"
#include "support/interrupt.hpp"
#include "support/sort.hpp"

namespace nearfar {
namespace {

using Pair = std::array<std::uint32_t, 2>;

/// Each repeat with the lowest site at its point, then the sites across each edge; lower first.
std::vector<Pair> close_pairs(const Diagram& diagram) {
  std::vector<Pair> pairs;
  pairs.reserve(diagram.edges().size() + diagram.sites().size() - diagram.faces().size());
  if (diagram.faces().size() < diagram.sites().size()) {
    Buffer<planar::IndexedPoint> nodes(diagram.sites().size());
    planar::number(diagram.sites().points(), nodes);
    planar::sort_by_position(nodes);
    for (std::size_t i = 1, first = 0; i < nodes.size(); ++i) {
      if (nodes[i].at != nodes[first].at) first = i;
      if (i != first) pairs.push_back({nodes[first].index, nodes[i].index});
    }
  }
  for (const Edge edge : diagram.edges()) {
    check_interrupt_at(edge.index());
    const std::uint32_t a = edge.face().site();
    const std::uint32_t b = edge.twin().face().site();
    pairs.push_back({std::min(a, b), std::max(a, b)});
  }
  return pairs;
}

bool is_shorter(std::span<const Point> points, Pair a, Pair b) {
  const int sign =
      planar::compare_lengths({points[a[0]], points[a[1]]}, {points[b[0]], points[b[1]]});
  return sign != 0 ? sign < 0 : a < b;
}

}  // namespace

std::vector<Neighbor> nearest_neighbors(const Diagram& nearest) {
  derive::require(nearest, "finding nearest neighbours", Mode::nearest, derive::Takes::points, 2);
  const std::span<const Point> points = nearest.sites().points();
  std::vector<Neighbor> found(points.size(), {no_index, 0});
  for (std::size_t step = 0; const auto [a, b] : close_pairs(nearest)) {
    check_interrupt_at(step++);
    for (const Pair pair : {Pair{a, b}, Pair{b, a}}) {
      std::uint32_t& best = found[pair[0]].site;
      if (best == no_index || is_shorter(points, pair, {pair[0], best})) best = pair[1];
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i)
    found[i].distance = length(points[i] - points[found[i].site]);
  return found;
}

SpanningTree spanning_tree(const Diagram& nearest) {
  derive::require(nearest, "the spanning tree", Mode::nearest, derive::Takes::points, 1);
  const std::span<const Point> points = nearest.sites().points();
  struct Link {
    double length;
    Pair pair;
  };
  std::vector<Link> links;
  for (std::size_t step = 0; const Pair pair : close_pairs(nearest)) {
    check_interrupt_at(step++);
    links.push_back({length(points[pair[0]] - points[pair[1]]), pair});
  }
  sort_interruptibly(links, [&](const Link& a, const Link& b) {
    // A length is off by u from its differences, and by under 2u from `hypotenuse`: 3u of 8u
    // allowed.
    const bool clear =
        std::abs(a.length - b.length) > 0x1p-50 * (a.length + b.length) + exact::underflow_loss;
    return clear ? a.length < b.length : is_shorter(points, a.pair, b.pair);
  });

  SpanningTree tree;
  DisjointSets joined(points.size());
  for (std::size_t step = 0; const Link& link : links) {
    check_interrupt_at(step++);
    if (!joined.unite(link.pair[0], link.pair[1])) continue;
    tree.edges.push_back(link.pair);
    tree.length += link.length;
  }
  return tree;
}

std::vector<std::uint32_t> neighbors(const Diagram& diagram, std::size_t site) {
  if (site >= diagram.sites().size()) throw Error("there is no site " + std::to_string(site));
  std::vector<std::uint32_t> found;
  for (const Face face : diagram.faces_of(site)) {
    for (const Edge edge : face.boundary()) found.push_back(edge.twin().face().site());
  }
  std::erase(found, site);
  return derive::distinct(std::move(found));
}

}  // namespace nearfar
