// The disks inside a record's polygons: the largest, and those of the skeleton.
#include <cmath>

#include "support/derived/checks.hpp"
#include "support/derived/circles.hpp"
#include "support/derived/records.hpp"

namespace nearfar::testing {
namespace {

class Interior {
 public:
  Interior(const Sites& sites, std::size_t record, FillRule rule)
      : sides_(sides_in(sites, record)), boundary_(boundary_of_fill(sides_, rule)), rule_(rule) {
    for (const Segment& side : sides_) scale_ = std::max(scale_, magnitude(side.start));
  }

  [[nodiscard]] bool empty() const { return boundary_.empty(); }
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double slack() const { return 0x1p-43 * scale_; }
  [[nodiscard]] std::span<const Segment> boundary() const { return boundary_; }

  /// 0 outside. On a side that bounds nothing, it goes by a place close by.
  [[nodiscard]] long double radius_at(Point p) const {
    const long double radius = clearance(boundary_, p);
    const Point beside = p + static_cast<double>(radius) * Point{0.3183, 0.5772};
    return rings_hold(sides_, rule_, beside) ? radius : 0;
  }

  /// Those with a radius. The vertices of the medial axis are among them.
  [[nodiscard]] std::vector<Circle> disks_round(Point center) const {
    std::vector<Circle> disks;
    for (const Point p : rival_centers(center, nearest(boundary_))) {
      const auto radius = static_cast<double>(magnitude(p) <= scale_ ? radius_at(p) : 0);
      if (radius > slack()) disks.push_back({p, radius, {}});
    }
    return disks;
  }

 private:
  std::vector<Segment> sides_;
  std::vector<Segment> boundary_;
  FillRule rule_;
  double scale_ = 0x1p-1022;
};

/// Wherever the disk can slide straight to a vertex, it can slide about as far the other way.
void check_is_at_middle(const Circle& circle, const Interior& interior,
                        std::span<const Circle> disks) {
  if (circle.radius < 0x1p-24 * interior.scale()) return;
  const auto slides_to = [&](Point p, double loss) {
    return std::ranges::all_of(interior.boundary(), [&](const Segment& side) {
      return gap_of({circle.center, p}, side) >= circle.radius - loss;
    });
  };
  for (const Circle& disk : disks) {
    const Point way = disk.center - circle.center;
    if (length(way) < circle.radius / 16 || !slides_to(disk.center, 0x1p-52 * interior.scale()))
      continue;
    require(slides_to(circle.center - 0.99 * way, interior.slack()),
            "an inscribed circle is off the middle of its stretch");
  }
}

/// By how much a disk sticks out of the best of those along a branch. That is convex along a chord.
long double excess_over(const Branch& branch, const Circle& disk, double enough) {
  long double least = HUGE_VALL;
  for (std::size_t i = 1; i < branch.points.size() && least > enough; ++i) {
    const Segment chord{branch.points[i - 1], branch.points[i]};
    const auto excess = [&](double t) {
      return length(chord.start + t * (chord.end - chord.start) - disk.center) + disk.radius -
             std::lerp(branch.radii[i - 1], branch.radii[i], t);
    };
    if (distance_to(chord, disk.center) + disk.radius >
        std::max(branch.radii[i - 1], branch.radii[i]) + enough)
      continue;
    double low = 0;
    for (int step = 0; step < 52 && least > enough; ++step) {  // to a width of 2^-30
      const double width = std::pow(2.0 / 3, step);
      const double first = excess(low + width / 3);
      const double second = excess(low + 2 * width / 3);
      least = std::min<long double>({least, first, second});
      if (first > second) low += width / 3;
    }
  }
  return least;
}

}  // namespace

std::string fault_in_inscribed(const std::optional<Circle>& circle, const Sites& sites,
                               std::size_t record, FillRule rule) {
  return fault_found_by([&] {
    const Interior interior(sites, record, rule);
    require(circle.has_value() != interior.empty(), "an inscribed circle is amiss", record);
    if (!circle) return;
    require(std::abs(interior.radius_at(circle->center) - circle->radius) <= interior.slack(),
            "an inscribed circle has the wrong radius", record);
    check_named_sites(*circle, [&](std::size_t site) {
      return sites.record(site) == record &&
             distance_to(sites, site, circle->center) <= circle->radius + interior.slack();
    });
    const std::vector<Circle> disks = interior.disks_round(circle->center);
    for (const Circle& disk : disks)
      require(disk.radius <= circle->radius + interior.slack(), "a larger disk is inside", record);
    check_is_at_middle(*circle, interior, disks);
  });
}

// Each disk of the skeleton is inside and touches twice, and each disk inside is within one of
// them.
std::string fault_in(const Skeleton& skeleton, const Sites& sites, const SkeletonOptions& options) {
  return fault_found_by([&] {
    const Interior interior(sites, skeleton.record, options.fill_rule);
    require(!interior.empty() || skeleton.branches.empty(), "no area has a skeleton");
    if (interior.empty()) return;
    const double slack = options.tolerance + 4 * interior.slack();
    for (const auto& [points, radii] : skeleton.branches) {
      require(points.size() >= 2 && points.size() == radii.size(), "a branch is malformed");
      for (std::size_t i = 0; i < points.size(); ++i) {
        require(std::abs(interior.radius_at(points[i]) - radii[i]) <= 4 * interior.slack(),
                "a skeleton has a wrong radius", skeleton.record);
        const Point middle = midpoint(points[i], points[i == 0 ? 1 : i - 1]);
        const long double reach = clearance(interior.boundary(), middle) + 2 * slack;
        const auto touches = [&](const Segment& side) {
          return distance_to(side, middle) <= reach;
        };
        require(std::ranges::count_if(interior.boundary(), touches) >= 2,
                "a branch is off the axis", skeleton.record);
      }
    }
    for (const Circle& disk : interior.disks_round(interior.boundary()[0].start)) {
      const auto holds_it = [&](const Branch& branch) {
        return excess_over(branch, disk, 2 * slack) <= 2 * slack;
      };
      require(disk.radius <= slack || std::ranges::any_of(skeleton.branches, holds_it),
              "a skeleton misses a disk", skeleton.record);
    }
  });
}

}  // namespace nearfar::testing
