#include "derive/locate/wedge_ties.hpp"

#include <algorithm>
#include <iterator>

#include "planar/segments.hpp"
#include "sites/model.hpp"

namespace nearfar::derive {

Index past_repeats(const Sites& sites, Index site) {
  const Point corner = sites.segment(site).start;
  for (Index next = site; next < sites.size(); ++next) {
    if (sites.record(next) != sites.record(site) || sites.segment(next).start != corner) break;
    if (sites.segment(next).end != corner) return next;
  }
  return site;
}

WedgeTies::WedgeTies(const Diagram& diagram, Ties ties)
    : sites_(diagram.sites()), faces_away_(diagram.mode() == Mode::farthest) {
  if (ties == Ties::lowest || !sites::Model(diagram).traits().has_ends) return;
  const Buffer<planar::IndexedPoint> ends = planar::sorted_ends(sites_.segments());
  const auto compare = [&](Index a, Index b) { return planar::compare_directions(arm(a), arm(b)); };
  std::vector<Index> hub;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    hub.push_back(ends[i].index);
    if (i + 1 < ends.size() && ends[i + 1].at == ends[i].at) continue;
    if (sites_.record(hub.front() / 2) != sites_.record(hub.back() / 2)) {
      std::ranges::stable_sort(hub, [&](Index a, Index b) { return compare(a, b) < 0; });
      std::ranges::unique_copy(hub, std::back_inserter(ends_),
                               [&](Index a, Index b) { return compare(a, b) == 0; });
    }
    hub.clear();
  }
}

Segment WedgeTies::arm(Index end) const {
  return {planar::end_point(sites_.segments(), end),
          planar::end_point(sites_.segments(), twin(end))};
}

// A point that is the lowest site at the hub keeps the whole wedge, as it does in the cells.
Index WedgeTies::settle(Index site, Point query) const {
  if (ends_.empty()) return site;
  const Segment& own = sites_.segments()[faces_away_ ? site : past_repeats(sites_, site)];
  const Point* hub = own.start == own.end ? nullptr : planar::nearest_end(own, query);
  if (hub == nullptr || *hub == query) return site;
  const auto arms =
      std::ranges::equal_range(ends_, *hub, precedes, [&](Index end) { return arm(end).start; });
  if (arms.empty()) return site;

  const Segment way = faces_away_ ? Segment{query, *hub} : Segment{*hub, query};
  const auto beyond = std::ranges::partition_point(
      arms, [&](Index end) { return planar::compare_directions(arm(end), way) < 0; });
  const Index before = beyond == arms.begin() ? arms.back() : beyond[-1];
  const Index after = beyond == arms.end() ? arms.front() : *beyond;
  const int sign = before == after ? 0 : exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const auto along = [](const Segment& s) { return exact::step<N>(s.start, s.end); };
    return stage.sign(dot(along(way), unit(along(arm(before))) - unit(along(arm(after)))));
  });
  const Index winner = (sign == 0 ? std::min(before, after) : sign > 0 ? before : after) / 2;
  return sites_.record(winner) == sites_.record(site) ? site : winner;
}

}  // namespace nearfar::derive
