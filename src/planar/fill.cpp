#include "planar/fill.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "planar/winding.hpp"

namespace nearfar::planar {
namespace {

/// For each side of the arrangement, whether some shape fills the region on its left.
std::vector<bool> filled_sides(std::span<const Segment> segments, const Incidence& incidence,
                               FillRule rule, std::span<const Index> shapes) {
  Index count = 1;
  for (const Index shape : shapes) count = shape == no_index ? count : std::max(count, shape + 1);
  Winding winding(count, Winding::rule_for(rule));
  std::vector<bool> is_filled(incidence.next.size());
  for_each_side(
      incidence,
      [&](Index s, int way) {
        for (const Index source : incidence.covers_of(s)) {
          const Index shape = shapes.empty() ? 0 : shapes[source];
          if (shape != no_index) winding.add(shape, way * turns_above(segments[source]));
        }
      },
      [&](Index side) { is_filled[side] = winding.lowest_holder() != no_index; });
  return is_filled;
}

}  // namespace

FillBoundary::FillBoundary(std::span<const Segment> segments, FillRule rule, std::size_t max_memory,
                           const Shapes& shapes)
    : arrangement{NodeGeometry(segments), {}, {}} {
  Incidence incidence;
  const Arrangement whole = arrange(segments, max_memory, &incidence);
  const std::vector<bool> fills = filled_sides(segments, incidence, rule, shapes.of_segment);
  const auto bounds = [&](Index side) { return fills[side] != fills[twin(side)]; };
  const auto is_kept = [&](Index side) {
    return bounds(side) || (shapes.keeps_bare && !fills[side]);
  };

  std::vector<Index> new_number(whole.nodes.size(), no_index);
  for (Index side = 0; side < fills.size(); ++side) {
    if (is_kept(side)) new_number[whole.origin(side)] = 0;
  }
  arrangement.nodes.reserve(whole.nodes.size());
  for (Index node = 0; node < whole.nodes.size(); ++node) {
    const Index beside = incidence.beside_node[node];
    const bool is_bare = shapes.keeps_bare && (beside == no_index || !fills[beside]);
    if (new_number[node] == no_index && !is_bare) continue;
    new_number[node] = to_index(arrangement.nodes.size());
    arrangement.nodes.push_back(whole.nodes[node]);
  }
  is_reflex.resize(arrangement.nodes.size());
  arrangement.subsegments.reserve(whole.subsegments.size());
  for (Index s = 0; s < whole.subsegments.size(); ++s) {
    if (!is_kept(2 * s)) continue;
    const auto [from, to, source] = whole.subsegments[s];
    arrangement.subsegments.push_back({new_number[from], new_number[to], source});
    is_filled.push_back(fills[2 * s]);
    is_filled.push_back(fills[2 * s + 1]);
    if (!bounds(2 * s)) continue;
    const Index side = fills[2 * s] ? 2 * s : 2 * s + 1;
    Index onward = incidence.next[side];
    while (!bounds(onward)) onward = incidence.next[twin(onward)];
    if (exact::turn(whole.course(side), whole.course(onward)) < 0)
      is_reflex[new_number[whole.origin(onward)]] = true;
  }
}

// As many sides leave each node as reach it, so a walk can stop only where it started.
std::vector<Ring> FillBoundary::rings() const {
  std::vector<std::vector<Index>> onward(arrangement.nodes.size());
  for (Index side = 0; side < is_filled.size(); ++side) {
    if (is_filled[side]) onward[arrangement.origin(side)].push_back(arrangement.origin(twin(side)));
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
