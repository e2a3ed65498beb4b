// The least circle is fixed by three sites, at a vertex, or by two, halfway across their gap.
#include "support/derived/checks.hpp"
#include "support/derived/circles.hpp"
#include "support/derived/records.hpp"

namespace nearfar::testing {
namespace {

Point foot_on(const Segment& s, Point p) {
  if (s.start == s.end) return s.start;
  const Point along = unit(s.end - s.start);
  return s.start + std::clamp(dot(along, p - s.start), 0.0, length(s.end - s.start)) * along;
}

void check_none_is_smaller(const Circle& circle, const Diagram& farthest, double slack) {
  const Sites& sites = farthest.sites();
  std::vector<Point> rivals = rival_centers(circle.center, farthest);
  for (std::size_t a = 0; sites.kind() != SiteKind::lines && a < sites.size(); ++a) {
    for (std::size_t b = 0; b < sites.size(); ++b) {
      for (const Point end : {sites.segment(a).start, sites.segment(a).end})
        rivals.push_back(midpoint(end, foot_on(sites.segment(b), end)));
    }
  }
  for (const Point rival : rivals) {
    require(extreme_distance(farthest, rival) >=
                circle.radius - std::max(slack, slack_for(farthest, magnitude(rival))),
            "a smaller circle would do");
  }
}

}  // namespace

std::string fault_in_smallest(const Circle& circle, const Diagram& farthest) {
  return fault_found_by([&] {
    const double slack = slack_for(farthest, magnitude(circle.center));
    check_circle_of(farthest, circle, slack);
    check_none_is_smaller(circle, farthest, slack);
  });
}

std::string fault_in_enclosing(const std::optional<Circle>& circle, const Sites& sites,
                               std::optional<std::size_t> record) {
  return fault_found_by([&] {
    const std::vector<std::size_t> own = sites_in(sites, record);
    require(circle.has_value() != own.empty(), "an enclosing circle is amiss");
    if (!circle) return;
    std::vector<Point> ends;
    for (const std::size_t site : own)
      ends.insert(ends.end(), {sites.segment(site).start, sites.segment(site).end});
    std::ranges::sort(ends, precedes);
    ends.erase(std::ranges::unique(ends).begin(), ends.end());
    const Diagram of_ends = farthest(ends);
    const double slack = slack_for(of_ends, 0);
    require(std::abs(extreme_distance(of_ends, circle->center) - circle->radius) <= slack,
            "an enclosing circle has the wrong radius");
    check_named_sites(*circle, [&](std::size_t site) {
      return std::ranges::count(own, site) == 1 &&
             distance_to(sites, site, circle->center, Distance::farthest_end) >=
                 circle->radius - slack;
    });
    check_none_is_smaller(*circle, of_ends, slack);
  });
}

}  // namespace nearfar::testing
