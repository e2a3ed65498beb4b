#include "planar/fill.hpp"

#include <utility>

#include "exact/orientation.hpp"
#include "planar/winding.hpp"

namespace nearfar::planar {
namespace {

/// Joins subsegments that follow each other along one source.
std::vector<Segment> runs_of(std::span<const Subsegment> subsegments, const Arrangement& whole) {
  std::vector<Segment> runs;
  if (subsegments.empty()) return runs;
  // For each side, its last run and the node at which that ends.
  std::vector<std::pair<Index, Index>> last_run(whole.geometry.segments().size(),
                                                {no_index, no_index});
  for (const auto& [from, to, source] : subsegments) {
    auto& [run, end] = last_run[source];
    if (end != from) {
      run = to_index(runs.size());
      runs.push_back({whole.nodes[from].at, {}});
    }
    runs[run].end = whole.nodes[to].at;
    end = to;
  }
  return runs;
}

}  // namespace

FillBoundary::FillBoundary(std::span<const Segment> sides, FillRule rule, std::size_t max_memory)
    : arrangement{NodeGeometry(sides), {}, {}} {
  Incidence incidence;
  const Arrangement whole = arrange(sides, max_memory, &incidence);
  Winding winding(1, Winding::rule_for(rule));
  std::vector<bool> is_filled(2 * whole.subsegments.size());
  for_each_side(
      incidence,
      [&](Index s, int way) {
        for (const Index source : incidence.covers_of(s))
          winding.add(0, way * turns_above(sides[source]));
      },
      [&](Index side) { is_filled[side] = winding.holds(0); });
  const auto bounds = [&](Index side) { return is_filled[side] != is_filled[twin(side)]; };

  std::vector<Subsegment> others;
  for (Index s = 0; s < whole.subsegments.size(); ++s) {
    if (!bounds(2 * s)) others.push_back(whole.subsegments[s]);
  }
  leftovers = runs_of(others, whole);

  std::vector<Index> new_number(whole.nodes.size(), no_index);
  for (Index side = 0; side < is_filled.size(); ++side) {
    if (bounds(side)) new_number[whole.origin(side)] = 0;
  }
  for (Index node = 0; node < whole.nodes.size(); ++node) {
    if (new_number[node] == no_index) continue;
    new_number[node] = to_index(arrangement.nodes.size());
    arrangement.nodes.push_back(whole.nodes[node]);
  }
  is_reflex.resize(arrangement.nodes.size());
  for (Index side = 0; side < is_filled.size(); ++side) {
    if (!bounds(side) || !is_filled[side]) continue;
    const auto [from, to, source] = whole.subsegments[side / 2];
    arrangement.subsegments.push_back({new_number[from], new_number[to], source});
    is_filled_left.push_back(side % 2 == 0);
    Index onward = incidence.next[side];
    while (!bounds(onward)) onward = incidence.next[twin(onward)];
    if (exact::turn(whole.course(side), whole.course(onward)) < 0)
      is_reflex[new_number[whole.origin(onward)]] = true;
  }
}

std::vector<Segment> FillBoundary::segments() const {
  return runs_of(arrangement.subsegments, arrangement);
}

// As many sides leave each node as reach it, so a walk can stop only where it started.
std::vector<Ring> FillBoundary::rings() const {
  std::vector<std::vector<Index>> onward(arrangement.nodes.size());
  for (Index s = 0; s < arrangement.subsegments.size(); ++s) {
    const Index side = is_filled_left[s] ? 2 * s : 2 * s + 1;
    onward[arrangement.origin(side)].push_back(arrangement.origin(twin(side)));
  }
  std::vector<Ring> rings;
  for (Index start = 0; start < onward.size(); ++start) {
    if (onward[start].empty()) continue;
    Ring& ring = rings.emplace_back();
    for (Index node = start; !onward[node].empty();) {
      ring.push_back(arrangement.nodes[node].at);
      std::vector<Index>& choices = onward[node];
      node = choices.back();
      choices.pop_back();
    }
  }
  return rings;
}

}  // namespace nearfar::planar
