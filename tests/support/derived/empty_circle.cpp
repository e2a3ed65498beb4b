// A better centre would be a vertex, or lie on the region's border.
#include <deque>

#include "support/derived/checks.hpp"
#include "support/derived/circles.hpp"
#include "support/derived/records.hpp"

namespace nearfar::testing {
namespace {

class EmptyCircleChecker {
 public:
  EmptyCircleChecker(const Diagram& nearest, const Region& region)
      : diagram_(nearest), region_(region) {
    if (!region.polygons.empty()) limits_.push_back(region.polygons);
    if (region.box) {
      const auto [low, high] = *region.box;
      limits_.push_back({{{{low, {high.x, low.y}, high, {low.x, high.y}}}}});
    }
    if (limits_.empty()) limits_.push_back({{{convex_hull(nearest.sites())}}});
    double size = 0;
    for (const std::vector<Polygon>& limit : limits_) {
      for (const Segment& side : sides_in(limit)) size = std::max(size, magnitude(side.start));
    }
    slack_ = slack_for(nearest, size);
  }

  void run(const std::optional<Circle>& circle) {
    if (circle) {
      check_circle_of(diagram_, *circle, slack_);
      for (const std::vector<Polygon>& limit : limits_) {
        require(polygons_hold(limit, circle->center) ||
                    clearance(sides_in(limit), circle->center) <= slack_,
                "the centre is outside the region");
      }
      require(circle->radius <= slack_ || !is_covered(circle->center), "the centre is covered");
    }
    // With no circle, any place is a fault, unless polygons all but cover it.
    bound_ = circle ? circle->radius + 2 * slack_ : region_.filled ? 2 * slack_ : -1;
    for (const Point rival : rival_centers(circle ? circle->center : Point{}, diagram_))
      try_center(rival, nullptr);
    for (const std::vector<Polygon>& limit : limits_) {
      for (const Segment& side : sides_in(limit)) try_along(side, limit);
    }
  }

 private:
  [[nodiscard]] bool is_covered(Point p) const {
    return region_.filled && lowest_holder(diagram_.sites(), region_.fill_rule, p);
  }

  /// The place is known to be on the border of `own`, if that is given, but for rounding.
  void try_center(Point p, const std::vector<Polygon>* own) const {
    const auto allows = [&](const std::vector<Polygon>& limit) {
      return &limit == own || (polygons_hold(limit, p) &&
                               (own == nullptr || clearance(sides_in(limit), p) > slack_));
    };
    require(extreme_distance(diagram_, p) <= bound_ || !std::ranges::all_of(limits_, allows) ||
                is_covered(p),
            "a larger circle is empty");
  }

  /// The distance to one site is convex. So along a part of the side, no circle is larger than that
  /// site's at one of the part's ends. Only parts that this leaves in doubt are halved.
  void try_along(const Segment& side, const std::vector<Polygon>& own) const {
    const auto at = [&](double t) {
      return Point{std::lerp(side.start.x, side.end.x, t), std::lerp(side.start.y, side.end.y, t)};
    };
    const Sites& sites = diagram_.sites();
    try_center(side.start, &own);
    std::deque<std::pair<double, double>> parts{{0, 1}};
    for (int step = 0; step < 200 && !parts.empty(); ++step, parts.pop_front()) {
      const auto [low, high] = parts.front();
      long double most = HUGE_VALL;
      for (std::size_t site = 0; site < sites.size(); ++site) {
        most = std::min(
            most, std::max(distance_to(sites, site, at(low)), distance_to(sites, site, at(high))));
      }
      const double middle = (low + high) / 2;
      if (most <= bound_ || is_ruled_out(at(middle), length(at(high) - at(low)) / 2, own)) continue;
      try_center(at(middle), &own);
      parts.insert(parts.end(), {{low, middle}, {middle, high}});
    }
  }

  /// Whether no centre may lie within `reach` of p.
  [[nodiscard]] bool is_ruled_out(Point p, double reach, const std::vector<Polygon>& own) const {
    return (extreme_distance(diagram_, p) > reach && is_covered(p)) ||
           std::ranges::any_of(limits_, [&](const std::vector<Polygon>& limit) {
             return &limit != &own && !polygons_hold(limit, p) &&
                    clearance(sides_in(limit), p) > reach;
           });
  }

  const Diagram& diagram_;
  const Region& region_;
  std::vector<std::vector<Polygon>> limits_;  // the centre lies in some polygon of each
  double slack_ = 0;
  double bound_ = 0;
};

}  // namespace

std::string fault_in_largest_empty(const std::optional<Circle>& circle, const Diagram& nearest,
                                   const Region& region) {
  return fault_found_by([&] { EmptyCircleChecker(nearest, region).run(circle); });
}

}  // namespace nearfar::testing
