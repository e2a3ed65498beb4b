#include "planar/box.hpp"

#include <algorithm>
#include <utility>

#include "exact/orientation.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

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

bool line_meets(const Segment& segment, Box box) {
  const bool rises = (segment.end.x > segment.start.x) == (segment.end.y > segment.start.y);
  const Point a = rises ? Point{box.low.x, box.high.y} : box.low;
  const Point b = rises ? Point{box.high.x, box.low.y} : box.high;
  return exact::orientation(segment.start, segment.end, a) *
             exact::orientation(segment.start, segment.end, b) <=
         0;
}

}  // namespace nearfar::planar
