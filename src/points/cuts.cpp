#include "points/cuts.hpp"

#include <algorithm>

namespace nearfar::points {
namespace {

Axis longer_side(Box box) {
  return box.high.x - box.low.x >= box.high.y - box.low.y ? Axis::x : Axis::y;
}

double Point::* coordinate(Axis axis) { return axis == Axis::x ? &Point::x : &Point::y; }

/// Lomuto's partition with no branch, since each test is a coin toss.
template <class Test>
Index partition(std::span<Node> nodes, const Test& goes_first) {
  Node* boundary = nodes.data();
  for (Node& node : nodes) {
    const Node moving = node;
    node = *boundary;
    *boundary = moving;
    boundary += goes_first(moving.at);
  }
  return to_index(boundary - nodes.data());
}

Cut cut_at(double place, Axis axis, Index middle, Index end, Box box) {
  Cut cut{axis, middle, end, box, box};
  cut.first.high.*coordinate(axis) = cut.second.low.*coordinate(axis) = place;
  return cut;
}

Cut cut_in_the_middle(std::span<Node> nodes, Box box) {
  const Axis axis = longer_side(box);
  const auto along = coordinate(axis);
  const double place = midpoint(box.low, box.high).*along;
  const Index middle = partition(nodes, [&](const Point& p) { return p.*along < place; });
  return cut_at(place, axis, middle, to_index(nodes.size()), box);
}

Cut cut_at_the_median(std::span<Node> nodes, Box box) {
  const Axis axis = longer_side(box);
  const auto in_order = [&](Point a, Point b) { return before(axis, a, b); };
  const auto median = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, median, in_order, &Node::at);
  const Point pivot = median->at;

  const Index end = partition(nodes, [&](Point p) { return p != pivot; });
  std::swap(nodes[end], *std::ranges::min_element(nodes.subspan(end), {}, &Node::site));
  const Index middle = partition(nodes.first(end), [&](Point p) { return in_order(p, pivot); });
  std::swap(nodes[middle], nodes[end]);
  return cut_at(pivot.*coordinate(axis), axis, std::max<Index>(middle, 1), end + 1, box);
}

bool is_fair(const Cut& cut) { return std::min(cut.middle, cut.end - cut.middle) > cut.end / 16; }

}  // namespace

Cut cut(std::span<Node> nodes, Box box) {
  if (const Cut even = cut_in_the_middle(nodes, box); is_fair(even)) return even;
  box = {nodes[0].at, nodes[0].at};
  for (const Node& node : nodes) box = enclose(box, node.at);
  if (const Cut even = cut_in_the_middle(nodes, box); is_fair(even)) return even;
  return cut_at_the_median(nodes, box);
}

}  // namespace nearfar::points
