// How the clearance along an edge compares with a given distance. It is the radius at each vertex.
// Beside a node it is least where the edge's curve crosses the middle of the gap.
#include "build/segments/nearest/features.hpp"

namespace nearfar::segments {

int Features::compare_radius(const Trio& trio, double radius) const {
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Solution<N> found = solution<N>(trio);
    return stage.sign(found.size - N(radius) * found.weight);
  });
}

template <class N>
Vec<N> Features::across_gap(Label node, Label other) const {
  NEARFAR_ASSERT(is_node(node) && other != infinity() && !ends_at(other, node));
  if (is_node(other)) return feature<N>(other).at - feature<N>(node).at;
  const auto [start, end] = source(other);
  return left_normal(step<N>(end, start));
}

template <class N>
N Features::gap_length(Label node, Label other) const {
  const Vec<N> across = across_gap<N>(node, other);
  N size = sqrt(norm2(across));
  if (is_node(other)) return size;
  const Point on_line = source(other).start;
  return dot(across, this->node(node).is_rounded() ? Vec<N>(on_line) - feature<N>(node).at
                                                   : step<N>(this->node(node).at, on_line)) /
         size;
}

std::pair<Point, double> Features::gap(Label node, Label other) const {
  return exact::decide([&]<class N>(Stage<N>& stage) {
    return std::pair(stage.direction(across_gap<N>(node, other)),
                     stage.number(gap_length<N>(node, other), 0));
  });
}

int Features::compare_gap(Label node, Label other, double length) const {
  return exact::decide(
      [&]<class N>(Stage<N>& stage) { return stage.sign(gap_length<N>(node, other) - N(length)); });
}

int Features::side_of_gap(Label node, Label other, const GraphVertex& vertex) const {
  return exact::decide([&]<class N>(Stage<N>& stage) {
    return stage.sign(cross(across_gap<N>(node, other),
                            solution<N>(vertex).weighted_step_from(feature<N>(node).at)));
  });
}

}  // namespace nearfar::segments
