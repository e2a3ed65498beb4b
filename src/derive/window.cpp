#include "derive/window.hpp"

#include <algorithm>

#include "nearfar/cells.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace derive {

void check_box(Box box) {
  // A default window may pass the limit on coordinates by its margin, and may be given back.
  constexpr double limit = 100 * max_coordinate;
  if (!(box.low.x < box.high.x && box.low.y < box.high.y)) {
    throw InvalidOption("a box needs its low corner below and to the left of its high corner");
  }
  if (std::max(magnitude(box.low), magnitude(box.high)) > limit) {
    throw InvalidOption("the box reaches beyond 1e100");
  }
}

double tolerance_in(Box box, double asked) {
  if (!(asked >= 0))
    throw InvalidOption("the tolerance must be a positive number, or 0 for the default");
  return asked > 0 ? asked : std::max(1e-4 * length(box.high - box.low), 0x1p-1074);
}

Box with_margin(Box box) {
  const double extent = magnitude(box.high - box.low);
  const double size = std::max(magnitude(box.low), magnitude(box.high));
  const double margin = extent == 0 ? std::max(1.0, 0x1p-20 * size)
                                    : std::max({extent / 10, 0x1p-44 * size, 0x1p-1066});
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

std::optional<Segment> clipped(Segment segment, Box box) {
  const Segment whole = segment;
  for (const auto& [along, across] :
       {std::pair(&Point::x, &Point::y), std::pair(&Point::y, &Point::x)}) {
    const auto [least, most] = std::minmax(segment.start.*along, segment.end.*along);
    if (most < box.low.*along || least > box.high.*along) return std::nullopt;
    const Point step = whole.end - whole.start;
    for (Point* end : {&segment.start, &segment.end}) {
      const double kept = std::clamp(end->*along, box.low.*along, box.high.*along);
      if (kept == end->*along) continue;
      const bool from_start =
          std::abs(kept - whole.start.*along) < std::abs(kept - whole.end.*along);
      const Point base = from_start ? whole.start : whole.end;
      const double run = kept - base.*along;
      // A slope of 0 or 1 is kept exact, and no slope is let overflow.
      const bool flat = std::abs(step.*across) <= std::abs(step.*along);
      end->*across = base.*across +
                     (flat ? run * (step.*across / step.*along) : run / step.*along * step.*across);
      end->*along = kept;
    }
  }
  for (Point* end : {&segment.start, &segment.end}) {
    *end = Point{std::clamp(end->x, box.low.x, box.high.x), end->y} + Point{0, 0};
  }
  return segment.start == segment.end ? std::nullopt : std::optional(segment);
}

Ring corners_of(Box box) {
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

Cells area_of(const std::vector<Polygon>& polygons, Box box) {
  return cells(nearest(Sites(std::vector<Point>(1))), {.box = box, .clip = polygons});
}

}  // namespace derive

Box default_window(const Sites& sites) { return derive::with_margin(sites.bounds()); }

Box default_window(const Diagram& diagram) {
  const Box plain = default_window(diagram.sites());
  if (diagram.mode() == Mode::nearest && diagram.sites().kind() != SiteKind::lines) return plain;
  const Point center = midpoint(plain.low, plain.high);
  const double extent = magnitude(plain.high - plain.low);

  // The vertices near the sites, and at least the nearest few, unless those are far off as well.
  std::vector<double> offsets;
  for (const Point vertex : diagram.tables().vertices)
    offsets.push_back(magnitude(vertex - center));
  double reach = extent;
  if (!offsets.empty()) {
    const auto few = offsets.begin() + std::min<std::ptrdiff_t>(2, std::ssize(offsets) / 2);
    std::ranges::nth_element(offsets, few);
    reach = std::clamp(*few, extent, 10 * extent);
  }
  Box box = diagram.sites().bounds();
  for (const Point vertex : diagram.tables().vertices) {
    if (magnitude(vertex - center) <= reach) box = enclose(box, vertex);
  }
  return derive::with_margin(box);
}

}  // namespace nearfar
