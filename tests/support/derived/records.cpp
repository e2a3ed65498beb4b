#include "support/derived/records.hpp"

#include "support/big.hpp"
#include "support/oracle.hpp"

namespace nearfar::testing {
namespace {

bool fills(int winding, FillRule rule) {
  return rule == FillRule::nonzero ? winding != 0 : winding % 2 != 0;
}

/// Where a side meets the line of another, as a share of the way along that one.
struct Passage {
  Big above;
  Big below;  ///< positive
  int left;   ///< what it adds to the winding number just left of the line
  int right;

  bool operator<(const Passage& other) const { return above * other.below < other.above * below; }
};

/// In their order along `own`, with one that adds nothing at each of its ends.
std::vector<Passage> passages_along(const Segment& own, std::span<const Segment> sides) {
  std::vector<Passage> passages{{0, 1, 0, 0}, {1, 1, 0, 0}};
  for (const auto& [a, b] : sides) {
    const int from = exact_orientation(own.start, own.end, a);
    const int to = exact_orientation(own.start, own.end, b);
    if (from == to) continue;
    const std::vector<Big> n =
        whole(std::array{own.start.x, own.start.y, own.end.x, own.end.y, a.x, a.y, b.x, b.y});
    const auto across = [&](std::size_t i) {
      return (n[i] - n[0]) * (n[7] - n[5]) - (n[i + 1] - n[1]) * (n[6] - n[4]);
    };
    const Big below = across(2);
    passages.push_back({across(4) * below.sign(), abs(below), int{to > 0} - int{from > 0},
                        int{to >= 0} - int{from >= 0}});
  }
  std::sort(passages.begin(), passages.end());
  return passages;
}

}  // namespace

std::vector<std::size_t> sites_in(const Sites& sites, std::optional<std::size_t> record) {
  std::vector<std::size_t> own;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (!record || sites.record(site) == *record) own.push_back(site);
  }
  return own;
}

std::vector<Segment> sides_in(const Sites& sites, std::size_t record) {
  std::vector<Segment> sides;
  for (const std::size_t site : sites_in(sites, record)) {
    if (sites.form(site) == SiteForm::polygon_side) sides.push_back(sites.segment(site));
  }
  return sides;
}

std::vector<Segment> sides_in(std::span<const Polygon> polygons) {
  std::vector<Segment> sides;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point next = ring[(i + 1) % ring.size()];
        if (i == 0 || next != ring[i]) sides.push_back({ring[i], next});
      }
    }
  }
  return sides;
}

bool rings_hold(std::span<const Segment> sides, FillRule rule, Point p) {
  int winding = 0;
  for (const auto& [a, b] : sides) {
    if (lies_on({a, b}, p)) return true;
    const int way = int{b.x > p.x} - int{a.x > p.x};
    if (way != 0 && exact_orientation(a, b, p) == way) winding += way;
  }
  return fills(winding, rule);
}

bool polygons_hold(std::span<const Polygon> polygons, Point p) {
  return std::ranges::any_of(polygons, [&](const Polygon& polygon) {
    return rings_hold(sides_in({&polygon, 1}), FillRule::even_odd, p);
  });
}

std::optional<std::size_t> lowest_holder(const Sites& sites, FillRule rule, Point p) {
  for (std::size_t record = 0; sites.has_polygons() && record < sites.record_count(); ++record) {
    if (rings_hold(sides_in(sites, record), rule, p)) return record;
  }
  return std::nullopt;
}

// Each side's line is followed in from infinity, where the winding number is 0 on both hands.
std::vector<Segment> boundary_of_fill(std::span<const Segment> sides, FillRule rule) {
  std::vector<Segment> parts;
  for (const Segment& own : sides) {
    if (own.start == own.end) continue;
    const auto place = [&](const Passage& passage) {
      const long double share = quotient(passage.above, passage.below);
      const auto mix = [&](long double a, long double b) {
        return static_cast<double>(std::lerp(a, b, share));
      };
      return Point{mix(own.start.x, own.end.x), mix(own.start.y, own.end.y)};
    };
    const std::vector<Passage> passages = passages_along(own, sides);
    int left = 0;
    int right = 0;
    bool runs_on = false;
    for (std::size_t i = 0; i + 1 < passages.size(); ++i) {
      const Passage& from = passages[i];
      const Passage& to = passages[i + 1];
      left += from.left;
      right += from.right;
      if (from.above < 0 || to.above > to.below || !(from < to)) continue;
      const bool bounds = fills(left, rule) != fills(right, rule);
      if (bounds && !runs_on) parts.push_back({place(from), {}});
      if (bounds) parts.back().end = place(to);
      runs_on = bounds;
    }
  }
  return parts;
}

long double clearance(std::span<const Segment> segments, Point p) {
  long double least = HUGE_VALL;
  for (const Segment& segment : segments) least = std::min(least, distance_to(segment, p));
  return least;
}

long double gap_of(const Segment& s, const Segment& t) {
  if (cross_properly(s, t)) return 0;
  return std::min({distance_to(s, t.start), distance_to(s, t.end), distance_to(t, s.start),
                   distance_to(t, s.end)});
}

}  // namespace nearfar::testing
