// One sweep finds, just outside each side of each ring, the smallest other ring that holds that
// place. The largest of those is the ring's parent: the smaller ones only overlap it. Where some
// side has none, the ring is within no other.
#include <algorithm>

#include "io/read/drawing/chains.hpp"
#include "planar/winding.hpp"

namespace nearfar::io {

std::vector<Index> nest(const std::vector<Chain>& chains, std::size_t max_memory) {
  std::vector<std::pair<double, Index>> rings;  // by rank: from the smallest up
  for (Index i = 0; i < chains.size(); ++i) {
    if (chains[i].is_ring())
      rings.emplace_back(std::abs(swept_area(chains[i].points, chains[i].points[0])), i);
  }
  std::ranges::sort(rings);
  std::vector<Segment> sides;
  std::vector<Index> ranks;
  for (Index rank = 0; rank < rings.size(); ++rank) {
    const std::vector<Point>& points = chains[rings[rank].second].points;
    for (std::size_t i = 1; i < points.size(); ++i) sides.push_back({points[i - 1], points[i]});
    ranks.resize(sides.size(), rank);
  }

  planar::Incidence incidence;
  planar::arrange(sides, max_memory, &incidence);
  planar::Winding winding(rings.size(), planar::Winding::Rule::odd);
  std::vector<Index> parents(rings.size(), 0);
  for_each_side(
      incidence,
      [&](Index s, int way) {
        for (const Index side : incidence.covers_of(s)) winding.add(ranks[side], way);
      },
      [&](Index flank) {
        for (const Index side : incidence.covers_of(flank / 2)) {
          Index& parent = parents[ranks[side]];
          if (!winding.holds(ranks[side])) parent = std::max(parent, winding.lowest_holder());
        }
      });

  std::vector<Index> outlines(chains.size(), no_index);
  for (Index rank = to_index(rings.size()); rank-- > 0;) {
    if (parents[rank] == no_index || parents[rank] <= rank) continue;
    const Index parent = rings[parents[rank]].second;
    if (outlines[parent] == no_index) outlines[rings[rank].second] = parent;
  }
  return outlines;
}

}  // namespace nearfar::io
