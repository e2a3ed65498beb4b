// The two sites farthest from each other are the farthest ones far out in two opposite directions.
// So turn a pair of calipers round the faces at infinity.
#include <algorithm>

#include "derive/measures/common.hpp"
#include "exact/orientation.hpp"
#include "planar/bearing.hpp"
#include "planar/lines.hpp"
#include "planar/segments.hpp"

namespace nearfar {
namespace {

/// From this bearing onward, the site is the farthest.
struct FarFace {
  double angle;
  std::uint32_t site;
};

std::vector<FarFace> faces_at_infinity(const Diagram& diagram) {
  const Edge first = *diagram.faces()[0].boundary().begin();
  std::vector<FarFace> faces;
  for (const Edge inward : EdgeCycle::round_origin(first)) {
    check_interrupt();
    faces.push_back(
        {planar::Bearing(-*inward.curve().direction, 0).angle, inward.twin().face().site()});
  }

  // The bearings wrap round where they fall the most. Any other fall is rounding.
  const auto fall = [&](std::size_t i) {
    return faces[(i + faces.size() - 1) % faces.size()].angle - faces[i].angle;
  };
  std::size_t start = 0;
  for (std::size_t i = 1; i < faces.size(); ++i) start = fall(i) > fall(start) ? i : start;
  std::ranges::rotate(faces, faces.begin() + static_cast<std::ptrdiff_t>(start));
  return faces;
}

Gap gap_between(const Sites& sites, std::uint32_t a, std::uint32_t b) {
  check_interrupt();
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
        return planar::equation<N>(Line::through(line.start, line.end));
      };
      return stage.point(planar::crossing(equation(s), equation(t)), sites.magnitude());
    });
    return {0, gap.sites, {crossing, crossing}};
  }
  for (const Point p : {s.start, s.end}) {
    if (const double d = planar::distance(t, p); d < gap.distance)
      gap = {d, gap.sites, {p, planar::nearest_point(t, p)}};
  }
  for (const Point p : {t.start, t.end}) {
    if (const double d = planar::distance(s, p); d < gap.distance)
      gap = {d, gap.sites, {planar::nearest_point(s, p), p}};
  }
  return gap;
}

}  // namespace

Gap largest_gap(const Diagram& farthest) {
  derive::require(farthest, "the largest gap", Mode::farthest, derive::Takes::bounded_sites, 2);
  Gap best = gap_between(farthest.sites(), 0, 1);
  if (farthest.edges().empty()) return best;
  const std::vector<FarFace> faces = faces_at_infinity(farthest);
  const std::size_t count = faces.size();
  const auto start = [&](std::size_t i) {
    return faces[i % count].angle +
           4 * std::floor(static_cast<double>(i) / static_cast<double>(count));
  };
  for (std::size_t i = 0, j = 0; i < count;) {
    const std::uint32_t other = faces[j % count].site;
    if (faces[i].site != other) {
      const Gap gap = gap_between(farthest.sites(), faces[i].site, other);
      if (gap.distance > best.distance || (gap.distance == best.distance && gap.sites < best.sites))
        best = gap;
    }
    ++(start(j + 1) < start(i + 1) + 2 ? j : i);
  }
  return best;
}

}  // namespace nearfar
