#include "support/derived/tiling.hpp"

#include <set>

#include "support/derived/checks.hpp"
#include "support/derived/records.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

/// The area of a cell, and its moments about an origin.
struct Moments {
  Moments(std::span<const Polygon> cell, Point origin) {
    for (const auto& [start, end] : sides_in(cell)) {
      const auto from_origin = [&](Point p) {
        return std::pair(static_cast<long double>(p.x) - origin.x,
                         static_cast<long double>(p.y) - origin.y);
      };
      const auto [ax, ay] = from_origin(start);
      const auto [bx, by] = from_origin(end);
      const long double triangle = (ax * by - ay * bx) / 2;
      area += triangle;
      x += triangle * (ax + bx) / 3;
      y += triangle * (ay + by) / 3;
      extent = std::max({extent, std::abs(ax), std::abs(ay)});
    }
  }

  long double area = 0;
  long double x = 0;
  long double y = 0;
  long double extent = 0;
};

void check_rings(const Polygon& polygon, std::size_t cell) {
  require(!polygon.rings.empty(), "a polygon has no ring", cell);
  for (const Ring& closed : polygon.rings) {
    require(closed.size() >= 4 && closed.front() == closed.back(), "a ring is not closed", cell);
    Ring ring(closed.begin() + 1, closed.end());
    std::ranges::rotate(ring, std::ranges::min_element(ring, precedes));
    const bool is_outline = &closed == polygon.rings.data();
    require(exact_orientation(ring.back(), ring[0], ring[1]) == (is_outline ? 1 : -1),
            "a ring runs the wrong way", cell);
    require(is_outline || polygons_hold(std::array{Polygon{{polygon.rings[0]}}}, ring[0]),
            "a hole lies outside its outline", cell);
    std::ranges::sort(ring, precedes);
    require(std::ranges::adjacent_find(ring) == ring.end(), "a ring touches itself", cell);
  }
}

/// Sides may meet only at their ends, whichever cells they are of.
void check_no_crossing(std::vector<Segment> sides) {
  for (Segment& side : sides) {
    if (precedes(side.end, side.start)) std::swap(side.start, side.end);
  }
  std::ranges::sort(sides, [](const Segment& s, const Segment& t) {
    return s.start != t.start ? precedes(s.start, t.start) : precedes(s.end, t.end);
  });
  sides.erase(std::ranges::unique(sides).begin(), sides.end());
  const auto ends_inside = [](const Segment& s, const Segment& t) {
    return std::ranges::any_of(std::array{s.start, s.end}, [&](Point p) {
      return p != t.start && p != t.end && lies_on(t, p);
    });
  };
  for (auto s = sides.begin(); s != sides.end(); ++s) {
    const auto [low, high] = std::minmax(s->start.y, s->end.y);
    for (auto t = s + 1; t != sides.end() && t->start.x <= s->end.x; ++t) {
      if (std::max(t->start.y, t->end.y) < low || std::min(t->start.y, t->end.y) > high) continue;
      require(!cross_properly(*s, *t), "two sides cross");
      require(!ends_inside(*s, *t) && !ends_inside(*t, *s), "a side ends inside another");
    }
  }
}

}  // namespace

BorderSlack::BorderSlack(const Cells& cells, const Diagram& diagram, const CellOptions& options) {
  const auto [low, high] = cells.window;
  double size = std::max(magnitude(low), magnitude(high));
  for (const Segment& side : sides_in(options.clip)) size = std::max(size, magnitude(side.start));
  rounding = total = 8 * slack_for(diagram, size);
  if (diagram.sites().kind() == SiteKind::segments)
    total += options.tolerance > 0 ? options.tolerance : 1e-4 * length(high - low);
}

void check_tiling(const Cells& cells, std::span<const Polygon> clip, double rounding) {
  const Box box = cells.window;
  std::vector<Segment> sides;
  std::set<std::array<double, 4>> known;
  long double area = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const std::vector<Polygon> polygons = cells[cell];
    for (const Polygon& polygon : polygons) check_rings(polygon, cell);
    area += Moments(polygons, box.low).area;
    const std::vector<Segment> own = sides_in(polygons);
    for (const auto& [a, b] : own)
      require(!known.contains({a.x, a.y, b.x, b.y}), "a side is used twice", cell);
    std::set<std::array<double, 4>> added;
    for (const auto& [a, b] : own) {
      require(enclose(box, a) == box, "a corner is outside the box", cell);
      require(added.insert({a.x, a.y, b.x, b.y}).second && !added.contains({b.x, b.y, a.x, a.y}),
              "a cell borders on itself", cell);
    }
    known.merge(added);
    sides.insert(sides.end(), own.begin(), own.end());
  }
  const std::vector<Segment> clip_sides = sides_in(clip);
  for (const auto& [a, b] : sides) {
    const bool on_box = (a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
                        (a.y == b.y && (a.y == box.low.y || a.y == box.high.y));
    require(on_box || known.contains({b.x, b.y, a.x, a.y}) ||
                clearance(clip_sides, midpoint(a, b)) <= rounding,
            "a side has no twin");
  }
  check_no_crossing(std::move(sides));
  const Point size = box.high - box.low;
  require(!clip.empty() || std::abs(area / size.x / size.y - 1) < 1e-9,
          "the cells do not fill the box");
}

std::string fault_in(const CellAreas& areas, const Cells& cells) {
  return fault_found_by([&] {
    require(areas.areas.size() == cells.size() && areas.centroids.size() == cells.size(),
            "the areas are not one for each cell");
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const std::vector<Polygon> polygons = cells[cell];
      const Point centroid = areas.centroids[cell];
      const Point origin = polygons.empty() ? Point{} : polygons.back().rings[0][0];
      const Moments truth(polygons, origin);
      const long double slack = 0x1p-44 * truth.extent * truth.extent;
      require(std::abs(areas.areas[cell] - truth.area) <= slack + 0x1p-1074, "an area is wrong",
              cell);
      require(std::isnan(centroid.x) == (areas.areas[cell] == 0), "a centroid is amiss", cell);
      if (areas.areas[cell] == 0) continue;
      Box bounds{origin, origin};
      for (const Segment& side : sides_in(polygons)) bounds = enclose(bounds, side.start);
      require(enclose(bounds, centroid) == bounds, "a centroid is outside its cell's box", cell);
      const long double allowed = slack * truth.extent + 0x1p-51 * magnitude(centroid) * truth.area;
      const auto error = [&](long double found, double from, long double moment) {
        return std::abs((found - from) * truth.area - moment);
      };
      require(error(centroid.x, origin.x, truth.x) <= allowed &&
                  error(centroid.y, origin.y, truth.y) <= allowed,
              "a centroid is wrong", cell);
    }
  });
}

}  // namespace nearfar::testing
