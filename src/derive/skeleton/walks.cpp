#include "derive/skeleton/walks.hpp"

#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "support/interrupt.hpp"

namespace nearfar::derive {

Junctions::Junctions(const Axis& axis, const std::vector<bool>& dropped)
    : starts_(axis.nodes.size() + 1) {
  const auto stays = [&](Index end) { return dropped.empty() || !dropped[end / 2]; };
  for (Index end = 0; end < axis.end_count(); ++end) starts_[axis.node_of(end)] += stays(end);
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  ends_.resize(starts_.back());
  for (Index end = axis.end_count(); end-- > 0;) {
    if (stays(end)) ends_[--starts_[axis.node_of(end)]] = end;
  }
}

// The ends at a node are combined by exclusive or, so that the last one left can be read off.
Peeling::Peeling(const Axis& axis, std::span<const Index> pinned) : is_peeled(axis.links.size()) {
  struct Tally {
    Index degree = 0;
    Index ends = 0;
  };
  std::vector<Tally> tallies(axis.nodes.size());
  for (Index end = 0; end < axis.end_count(); ++end) {
    ++tallies[axis.node_of(end)].degree;
    tallies[axis.node_of(end)].ends ^= end;
  }
  for (const Index node : pinned) tallies[node].degree += 2;
  ends.reserve(axis.links.size());
  for (Index first = 0; first < tallies.size(); ++first) {
    for (Index tip = first; tallies[tip].degree == 1;) {
      const Index end = std::exchange(tallies[tip], {}).ends;
      ends.push_back(end);
      is_peeled[end / 2] = true;
      tip = axis.node_of(twin(end));
      --tallies[tip].degree;
      tallies[tip].ends ^= twin(end);
    }
  }
}

// Dijkstra's algorithm among the junctions. Most nodes have two links, and from those it goes
// straight on for as long as that is a gain.
ShortestWays::ShortestWays(const Axis& axis, const Junctions& junctions, Index source, Index goal)
    : distances(axis.nodes.size(), HUGE_VAL), way_back(axis.nodes.size(), no_index) {
  using Arrival = std::pair<double, Index>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
  const auto go_along = [&](Index end, double distance) {
    while (true) {
      const Index next = axis.node_of(twin(end));
      distance += axis.links[end / 2].length;
      if (distance >= distances[next]) return;
      distances[next] = distance;
      way_back[next] = twin(end);
      if (junctions.at(next).size() > 2) arrivals.emplace(distance, next);
      if (junctions.at(next).size() != 2) return;
      end = junctions.other(next, twin(end));
    }
  };
  arrivals.emplace(distances[source] = 0, source);
  while (!arrivals.empty() && (goal == no_index || arrivals.top().first < distances[goal])) {
    const auto [distance, node] = arrivals.top();
    arrivals.pop();
    check_interrupt_at(node);
    if (distance > distances[node]) continue;
    for (const Index end : junctions.at(node)) go_along(end, distance);
  }
}

}  // namespace nearfar::derive
