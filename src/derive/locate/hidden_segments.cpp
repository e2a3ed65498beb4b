#include "derive/locate/hidden_segments.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "planar/segments.hpp"
#include "sites/contenders.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {

HiddenSegments::HiddenSegments(std::span<const Segment> segments) : segments_(segments) {
  if (segments.empty()) return;
  sites_ = sites::contenders(segments);
  std::erase_if(sites_, [&](Index site) { return segments[site].start == segments[site].end; });
  for_each_class(
      std::span(sites_),
      [&](Index a, Index b) { return line(a) == line(b) ? 0 : order(a, line(b), line(b).start); },
      [](std::span<Index> collinear) { std::ranges::sort(collinear); });
}

// A segment on that line that missed p would be farther than the farthest. So all on it pass
// through p, and the first is the lowest.
Index HiddenSegments::lowest_like(Index site, Point query) const {
  if (sites_.empty()) return site;
  const Point* end = planar::nearest_end(segments_[site], query);
  if (end == nullptr || *end == query) return site;
  // Turning both points by a quarter turn is exact, and gives the direction square to their line.
  const Segment across = planar::forward({left_normal(*end), left_normal(query)});
  const auto other =
      std::ranges::partition_point(sites_, [&](Index a) { return order(a, across, *end) < 0; });
  if (other == sites_.end() || order(*other, across, *end) != 0) return site;
  NEARFAR_ASSERT(!precedes(*end, line(*other).start) && !precedes(line(*other).end, *end));
  return std::min(site, *other);
}

Segment HiddenSegments::line(Index site) const { return planar::forward(segments_[site]); }

/// By slope and then from right to left, against the line through a point in a direction.
int HiddenSegments::order(Index site, const Segment& direction, Point through) const {
  const Segment own = line(site);
  const int sign = exact::turn(direction, own);
  return sign != 0 ? sign : -exact::orientation(own.start, own.end, through);
}

}  // namespace nearfar::derive
