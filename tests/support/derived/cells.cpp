#include <set>

#include "support/check.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

bool sides_cross(const Segment& s, const Segment& t) {
  const auto apart = [&](double Point::* c) {
    return std::max(s.start.*c, s.end.*c) < std::min(t.start.*c, t.end.*c) ||
           std::max(t.start.*c, t.end.*c) < std::min(s.start.*c, s.end.*c);
  };
  if (apart(&Point::x) || apart(&Point::y) || s.start == t.end || s.end == t.start) return false;
  return exact_orientation(s.start, s.end, t.start) * exact_orientation(s.start, s.end, t.end) <
             0 &&
         exact_orientation(t.start, t.end, s.start) * exact_orientation(t.start, t.end, s.end) < 0;
}

long double area_share(const Ring& ring, Box box) {
  const auto share = [&](Point p, double Point::* c) {
    return (static_cast<long double>(p.*c) - box.low.*c) /
           (static_cast<long double>(box.high.*c) - box.low.*c);
  };
  long double area = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    area += share(ring[i - 1], &Point::x) * share(ring[i], &Point::y) -
            share(ring[i - 1], &Point::y) * share(ring[i], &Point::x);
  }
  return area / 2;
}

void check_cells(const Cells& cells, const Diagram& diagram) {
  const Sites& sites = diagram.sites();
  const Box box = cells.window;
  require(cells.size() == sites.record_count(), "the cells are not one for each record");
  const double slack = 8 * slack_for(diagram, std::max(magnitude(box.low), magnitude(box.high))) +
                       (sites.kind() == SiteKind::segments ? 2e-4 * length(box.high - box.low) : 0);
  std::set<std::array<double, 4>> all_sides;
  long double area = 0;
  for (std::size_t record = 0; record < cells.size(); ++record) {
    std::vector<Segment> sides;
    for (const Polygon& polygon : cells[record]) {
      for (const Ring& ring : polygon.rings) {
        require(ring.size() >= 4 && ring.front() == ring.back(), "a ring is not closed", record);
        area += area_share(ring, box);
        for (std::size_t i = 1; i < ring.size(); ++i) sides.push_back({ring[i - 1], ring[i]});
      }
    }
    for (const Segment& side : sides) {
      require(all_sides.insert({side.start.x, side.start.y, side.end.x, side.end.y}).second,
              "a side is used twice", record);
      require(std::ranges::none_of(
                  sides, [&](const Segment& t) { return &t < &side && sides_cross(side, t); }),
              "a cell crosses itself", record);
      const long double best = extreme_distance(diagram, side.start);
      bool owned = false;
      for (std::size_t site = 0; site < sites.size(); ++site) {
        owned |= sites.record(site) == record &&
                 std::abs(distance_to(sites, site, side.start, diagram.distance()) - best) <= slack;
      }
      require(owned, "a cell reaches into another's region", record);
    }
  }
  for (const auto& [x1, y1, x2, y2] : all_sides) {
    const bool on_box = (x1 == x2 && (x1 == box.low.x || x1 == box.high.x)) ||
                        (y1 == y2 && (y1 == box.low.y || y1 == box.high.y));
    require(on_box || all_sides.contains({x2, y2, x1, y1}), "a side has no twin");
  }
  require(sites.empty() || std::abs(area - 1) < 1e-9, "the cells do not fill the box");
}

}  // namespace

std::string fault_in(const Cells& cells, const Diagram& diagram) {
  return fault_found_by([&] { check_cells(cells, diagram); });
}

}  // namespace nearfar::testing
