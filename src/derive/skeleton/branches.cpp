#include <algorithm>
#include <ranges>
#include <utility>

#include "derive/skeleton/results.hpp"
#include "derive/skeleton/spine.hpp"
#include "nearfar/control.hpp"

namespace nearfar::derive {
namespace {

/// Which links and nodes go. The loops, the centreline and the ways between them are the trunk,
/// from which trees hang. A side branch starts on the trunk or at a junction, and goes with all
/// beyond it if the best way through it adds too little. So of a short fork no prong is left as a
/// hook.
struct Pruning {
  Pruning(const Axis& axis, double least_reach)
      : drops_link(axis.links.size()), drops_node(axis.nodes.size()) {
    if (least_reach == 0) return;
    const Peeling peeling(axis, Spine(axis).pins());
    // The length to the farthest tip beyond each node, plus the clearance there.
    std::vector<double> reach(axis.nodes.size());
    std::ranges::transform(axis.nodes, reach.begin(), &Axis::Node::radius);
    std::vector<bool> is_on_trunk(axis.nodes.size(), true);
    const auto through = [&](Index end) {
      return reach[axis.node_of(end)] + axis.links[end / 2].length;
    };
    for (const Index end : peeling.ends) {
      double& at_foot = reach[axis.node_of(twin(end))];
      at_foot = std::max(at_foot, through(end));
      is_on_trunk[axis.node_of(end)] = false;
    }
    const Junctions junctions(axis);
    for (const Index end : std::views::reverse(peeling.ends)) {
      const Index foot = axis.node_of(twin(end));
      const bool starts_branch = is_on_trunk[foot] || junctions.at(foot).size() > 2;
      drops_link[end / 2] = drops_node[axis.node_of(end)] =
          drops_node[foot] ||
          (starts_branch && through(end) - axis.nodes[foot].radius < least_reach);
    }
  }

  std::vector<bool> drops_link;
  std::vector<bool> drops_node;
};

}  // namespace

void add_branches(const Axis& axis, double least_reach, SkeletonGraph& graph) {
  const Pruning pruning(axis, least_reach);
  const Junctions junctions(axis, pruning.drops_link);
  std::vector<Index> numbers(axis.nodes.size(), no_index);
  const auto add_node = [&](Index node) {
    numbers[node] = to_index(graph.nodes.size());
    graph.nodes.push_back(axis.nodes[node]);
  };
  const std::size_t count_before = graph.nodes.size();
  for (Index node = 0; node < axis.nodes.size(); ++node) {
    if (!pruning.drops_node[node] && junctions.at(node).size() != 2) add_node(node);
  }
  if (graph.nodes.size() == count_before) {  // a bare loop
    const auto first = std::find(pruning.drops_node.begin(), pruning.drops_node.end(), false);
    add_node(to_index(static_cast<std::size_t>(first - pruning.drops_node.begin())));
  }

  std::vector<bool> is_done = pruning.drops_link;
  for (Index first = 0; first < axis.end_count(); ++first) {
    Index node = axis.node_of(first);
    if (is_done[first / 2] || numbers[node] == no_index) continue;
    check_interrupt();
    SkeletonGraph::Branch branch{numbers[node], no_index, {}};
    auto& [points, radii, controls] = branch.path;
    for (Index end = first; true;) {
      points.push_back(axis.nodes[node].at);
      radii.push_back(axis.nodes[node].radius);
      if (branch.to != no_index) break;
      is_done[end / 2] = true;
      controls.push_back(axis.links[end / 2].control);
      node = axis.node_of(twin(end));
      branch.to = numbers[node];
      if (branch.to == no_index) end = junctions.other(node, twin(end));
    }
    graph.branches.push_back(std::move(branch));
  }
}

}  // namespace nearfar::derive
