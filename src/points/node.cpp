#include "points/node.hpp"

#include <algorithm>

#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {

Buffer<Node> numbered(std::span<const Point> points) {
  Buffer<Node> nodes(points.size());
  for_each_index(points.size(), [&](std::size_t i) { nodes[i] = {points[i], to_index(i), 0}; });
  return nodes;
}

std::span<Node> sort_distinct(std::span<Node> nodes) {
  std::ranges::sort(nodes, [](const Node& a, const Node& b) {
    if (a.at.x != b.at.x) return a.at.x < b.at.x;
    return a.at.y != b.at.y ? a.at.y < b.at.y : a.site < b.site;
  });
  return nodes.first(nodes.size() - std::ranges::unique(nodes, {}, &Node::at).size());
}

}  // namespace nearfar::points
