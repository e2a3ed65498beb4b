// Along a link the clearance is convex. So in a tree the worth is greatest with both ends at nodes,
// or where the clearance has just the least value that is allowed. Those places are made nodes too.
// Then one pass from the tips inward finds the best pair, as for the diameter of a tree.
//
// That pass leaves the loops, each node with the best end in the trees that hang from it. Round a
// loop the best end may be within a link, so the loops are cut into short ones. With one loop a
// sliding window finds the best pair. With more, shortest ways from a few nodes bound the rest.
#include "derive/skeleton/spine.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <tuple>
#include <utility>

#include "planar/box.hpp"

namespace nearfar::derive {
namespace {

/// The first with the greatest score. It calls `score` once for each.
template <class Score>
Index best_by(std::span<const Index> nodes, const Score& score) {
  Index best = nodes.front();
  double most = -HUGE_VAL;
  for (const Index node : nodes) {
    if (const double own = score(node); own > most) std::tie(best, most) = std::pair(node, own);
  }
  return best;
}

}  // namespace

Spine::Spine(Axis whole) : axis_(std::move(whole)), first_further_(to_index(axis_.nodes.size())) {
  for (const Axis::Node& node : axis_.nodes) greatest_ = std::max(greatest_, node.radius);
  least_ = 1e-6 * greatest_;
  cut_tapers();
  cut_loops();

  prospects_.resize(axis_.nodes.size());
  for (Index node = 0; node < prospects_.size(); ++node) {
    if (axis_.nodes[node].radius < least_) continue;
    prospects_[node] = {2 * axis_.nodes[node].radius, node};
    offer(prospects_[node], 0, prospects_[node]);
  }
  const Peeling peeling(axis_);
  for (const Index end : peeling.ends) {
    Prospect beyond = prospects_[axis_.node_of(end)];
    beyond.worth += axis_.links[end / 2].length;
    Prospect& own = prospects_[axis_.node_of(twin(end))];
    offer(beyond, 0, own);
    if (beyond.worth > own.worth) own = beyond;
  }
  if (peeling.ends.size() == axis_.links.size()) return;

  const Junctions loops(axis_, peeling.is_peeled);
  std::vector<Index> nodes;
  for (Index node = 0; node < axis_.nodes.size(); ++node) {
    if (!loops.at(node).empty()) nodes.push_back(node);
  }
  if (axis_.links.size() == axis_.nodes.size()) {
    search_loop(loops, nodes.front());
  } else {
    search_loops(loops, nodes);
  }
}

std::array<Index, 4> Spine::pins() const {
  const auto round = [&](Index end) {
    return is_further(end) ? between_[end - first_further_] : std::array{end, end};
  };
  return {round(ends_[0])[0], round(ends_[0])[1], round(ends_[1])[0], round(ends_[1])[1]};
}

/// The link keeps the part before the new node.
void Spine::split(Index link, double share) {
  Axis::Link rest = axis_.links[link];
  const Axis::Node from = axis_.nodes[rest.from];
  const Axis::Node to = axis_.nodes[rest.to];
  const Index known = std::max(rest.from, rest.to);
  between_.push_back(is_further(known) ? between_[known - first_further_]
                                       : std::array{rest.from, rest.to});
  axis_.links[link].to = rest.from = to_index(axis_.nodes.size());
  axis_.links[link].length *= share;
  rest.length *= 1 - share;
  axis_.links.push_back(rest);
  axis_.nodes.push_back(
      {from.at + share * (to.at - from.at), from.radius + share * (to.radius - from.radius)});
}

// Going on pays only where the clearance falls by less than half the way. Beside a node it does so
// only near the gap, where it changes too little to matter.
void Spine::cut_tapers() {
  for (Index i = 0, count = to_index(axis_.links.size()); i < count; ++i) {
    const Axis::Link& link = axis_.links[i];
    const double from = axis_.nodes[link.from].radius;
    const double to = axis_.nodes[link.to].radius;
    if (!link.is_linear || (from < least_) == (to < least_) ||
        2 * std::abs(to - from) >= link.length)
      continue;
    split(i, (least_ - from) / (to - from));
    axis_.nodes.back().radius = least_;
  }
}

// One way along a link the clearance does not fall. So moving an end to a node costs at most the
// link's length. The best worth is at least the extent of the places where an end may be, so links
// of 0.24% of that cost under 0.5% for both ends.
void Spine::cut_loops() {
  Box box = planar::empty_box;
  for (const Axis::Node& node : axis_.nodes) {
    if (node.radius >= least_) box = enclose(box, node.at);
  }
  const double longest = 0.0024 * std::max(magnitude(box.high - box.low), 4 * greatest_);
  if (longest == 0 || axis_.links.size() < axis_.nodes.size()) return;
  for (Index i = 0, count = to_index(axis_.links.size()); i < count; ++i) {
    const Axis::Link link = axis_.links[i];
    if (link.left == link.right ||
        std::min(axis_.nodes[link.from].radius, axis_.nodes[link.to].radius) < least_)
      continue;
    for (auto parts = static_cast<int>(std::ceil(link.length / longest)); parts > 1; --parts)
      split(i, 1 - 1.0 / parts);
  }
}

void Spine::offer(Prospect a, double between, Prospect b) {
  if (a.worth + between + b.worth <= worth_) return;
  worth_ = a.worth + between + b.worth;
  ends_ = {a.node, b.node};
}

// It goes round twice. The window holds the nodes within half the loop behind that may yet be the
// best to start from, with the best in front.
void Spine::search_loop(const Junctions& loop, Index start) {
  struct Stop {
    double along;
    Prospect prospect;
  };
  std::vector<Stop> stops;
  double whole = 0;
  for (Index end = loop.at(start)[0]; stops.empty() || axis_.node_of(end) != start;
       end = loop.other(axis_.node_of(twin(end)), twin(end))) {
    stops.push_back({whole, prospects_[axis_.node_of(end)]});
    whole += axis_.links[end / 2].length;
  }
  const auto value = [](const Stop& stop) { return stop.prospect.worth - stop.along; };
  std::deque<Stop> window;
  for (const double lap : {0.0, whole}) {
    for (Stop stop : stops) {
      stop.along += lap;
      while (!window.empty() && (stop.along - window.front().along > whole / 2 ||
                                 window.front().prospect.node == stop.prospect.node))
        window.pop_front();
      if (stop.prospect.node == no_index) continue;
      if (!window.empty())
        offer(window.front().prospect, stop.along - window.front().along, stop.prospect);
      while (!window.empty() && value(window.back()) <= value(stop)) window.pop_back();
      window.push_back(stop);
    }
  }
}

// A search from u settles all pairs with u. No way from x is longer than that by u, which bounds
// the pairs of x with the nodes that are still open. A node is closed once its bound is within 0.5%
// of the best. After a gain, the next search is from the far end, so that neither end can be
// bettered alone. Otherwise it is from the node with the highest bound, or now and then from the
// most central one, which gives the tightest bounds.
void Spine::search_loops(const Junctions& loops, std::span<const Index> nodes) {
  std::vector<Index> open(nodes.begin(), nodes.end());
  std::vector<double> bounds(axis_.nodes.size(), HUGE_VAL);
  std::vector<double> remoteness(axis_.nodes.size(), 0);
  unsigned round = 0;
  for (Index source = nodes.front(); true;) {
    const std::vector<double> distances = ShortestWays(axis_, loops, source).distances;
    const auto reach = [&](Index node) {
      return node == source ? -HUGE_VAL : distances[node] + prospects_[node].worth;
    };
    const Index farthest = best_by(nodes, [&](Index node) {
      remoteness[node] = std::max(remoteness[node], distances[node] + prospects_[source].worth);
      return reach(node);
    });
    remoteness[source] = HUGE_VAL;
    const double before = worth_;
    offer(prospects_[source], 0, {reach(farthest), prospects_[farthest].node});
    const double most = open.empty() ? 0 : reach(best_by(open, reach));
    for (const Index node : open) bounds[node] = std::min(bounds[node], reach(node) + most);
    std::erase_if(open, [&](Index node) { return bounds[node] <= 1.005 * worth_; });
    if (worth_ > before) {
      source = farthest;
    } else if (open.empty()) {
      return;
    } else if (std::has_single_bit(++round)) {
      source = best_by(nodes, [&](Index node) { return -remoteness[node]; });
    } else {
      source = best_by(open, [&](Index node) { return bounds[node]; });
    }
  }
}

}  // namespace nearfar::derive
