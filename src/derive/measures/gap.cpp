// The two sites farthest from each other are the farthest ones far out in two opposite directions.
// So turn a pair of calipers round the faces at infinity.
#include <algorithm>

#include "derive/locate/intervals.hpp"
#include "derive/measures/common.hpp"
#include "derive/shapes.hpp"
#include "exact/orientation.hpp"

namespace nearfar {
namespace {

/// From this bearing onward, the site is the farthest.
struct Arc {
  double angle;
  std::uint32_t site;
};

std::vector<Arc> arcs_at_infinity(const Diagram& diagram) {
  const Edge first = *diagram.faces()[0].boundary().begin();
  std::vector<Arc> arcs;
  for (const Edge inward : EdgeCycle::round_origin(first)) {
    arcs.push_back(
        {derive::Bearing(-*inward.curve().direction, 0).angle, inward.twin().face().site()});
  }

  // The bearings wrap round where they fall the most. Any other fall is rounding.
  const auto fall = [&](std::size_t i) {
    return arcs[(i + arcs.size() - 1) % arcs.size()].angle - arcs[i].angle;
  };
  std::size_t start = 0;
  for (std::size_t i = 1; i < arcs.size(); ++i) start = fall(i) > fall(start) ? i : start;
  std::ranges::rotate(arcs, arcs.begin() + static_cast<std::ptrdiff_t>(start));
  return arcs;
}

Point foot_on(const Segment& segment, Point p) {
  if (const Point* end = derive::nearest_end(segment, p)) return *end;
  const Point along = unit(segment.end - segment.start);
  return segment.start + dot(along, p - segment.start) * along;
}

Gap gap_between(const Sites& sites, std::uint32_t a, std::uint32_t b) {
  Gap gap{HUGE_VAL, {std::min(a, b), std::max(a, b)}, {}};
  const Segment s = sites.segment(gap.sites[0]);
  const Segment t = sites.segment(gap.sites[1]);
  const auto parts = [](const Segment& line, const Segment& ends) {
    return exact::orientation(line.start, line.end, ends.start) *
               exact::orientation(line.start, line.end, ends.end) <
           0;
  };
  if (parts(s, t) && parts(t, s)) {
    const Point crossing = exact::decide([&]<class N>(exact::Stage<N>& stage) {
      const auto equation = [](const Segment& line) {
        return lines::equation<N>(Line::through(line.start, line.end));
      };
      return stage.point(lines::crossing(equation(s), equation(t)), sites.magnitude());
    });
    return {0, gap.sites, {crossing, crossing}};
  }
  for (const Point p : {s.start, s.end}) {
    if (const double d = derive::distance(t, p); d < gap.distance)
      gap = {d, gap.sites, {p, foot_on(t, p)}};
  }
  for (const Point p : {t.start, t.end}) {
    if (const double d = derive::distance(s, p); d < gap.distance)
      gap = {d, gap.sites, {foot_on(s, p), p}};
  }
  return gap;
}

}  // namespace

Gap largest_gap(const Diagram& farthest) {
  derive::require(farthest, "the largest gap", Mode::farthest, SiteKind::segments, 2);
  Gap best = gap_between(farthest.sites(), 0, 1);
  if (farthest.edges().empty()) return best;
  const std::vector<Arc> arcs = arcs_at_infinity(farthest);
  const std::size_t count = arcs.size();
  const auto start = [&](std::size_t i) {
    return arcs[i % count].angle +
           4 * std::floor(static_cast<double>(i) / static_cast<double>(count));
  };
  for (std::size_t i = 0, j = 0; i < count;) {
    const std::uint32_t other = arcs[j % count].site;
    if (arcs[i].site != other) {
      const Gap gap = gap_between(farthest.sites(), arcs[i].site, other);
      if (gap.distance > best.distance || (gap.distance == best.distance && gap.sites < best.sites))
        best = gap;
    }
    ++(start(j + 1) < start(i + 1) + 2 ? j : i);
  }
  return best;
}

}  // namespace nearfar
