#include "points/node.hpp"

#include <algorithm>

#include "support/parallel.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {

void number(std::span<const Point> points, std::span<Node> nodes) {
  for_each_index(points.size(), [&](std::size_t i) { nodes[i] = {points[i], to_index(i), 0}; });
}

// Buckets by x leave short runs for the comparison sort, unless the points crowd together.
void sort_by_position(std::span<Node> nodes) {
  if (nodes.empty()) return;
  const auto [left, right] =
      std::ranges::minmax(nodes, {}, [](const Node& node) { return node.at.x; });
  const double per_length = 0x1p31 / std::max(right.at.x - left.at.x, 0x1p-900);
  Buffer<Keyed> order(nodes.size());
  for (Index i = 0; i < nodes.size(); ++i) {
    order[i] = {static_cast<std::uint32_t>((nodes[i].at.x - left.at.x) * per_length), i};
  }
  sort_by_key(order);
  const Buffer<Node> given(nodes.begin(), nodes.end());
  for (Index i = 0; i < nodes.size(); ++i) nodes[i] = given[order[i].index];
  for (Index first = 0, last = 1; first < nodes.size(); first = last++) {
    while (last < nodes.size() && order[last].key == order[first].key) ++last;
    if (last - first == 1) continue;
    std::ranges::sort(nodes.subspan(first, last - first), [](const Node& a, const Node& b) {
      return a.at != b.at ? precedes(a.at, b.at) : a.site < b.site;
    });
  }
}

std::span<Node> sort_distinct(std::span<Node> nodes) {
  sort_by_position(nodes);
  return nodes.first(nodes.size() - std::ranges::unique(nodes, {}, &Node::at).size());
}

}  // namespace nearfar::points
