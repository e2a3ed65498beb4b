#include "planar/segments.hpp"

#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "planar/lines.hpp"

namespace nearfar::planar {

std::vector<Point> end_points(std::span<const Segment> segments) {
  std::vector<Point> ends;
  ends.reserve(2 * segments.size());
  for (const auto& [start, end] : segments) ends.insert(ends.end(), {start, end});
  return ends;
}

Buffer<IndexedPoint> sorted_ends(std::span<const Segment> segments) {
  Buffer<IndexedPoint> ends;
  for (Index end = 0; end < 2 * segments.size(); ++end) {
    if (segments[end / 2].start != segments[end / 2].end)
      ends.push_back({end_point(segments, end), end, 0});
  }
  sort_by_position(ends);
  return ends;
}

const Point* nearest_end(const Segment& segment, Point p) {
  if (segment.start == segment.end ||
      exact::dot_sign(segment.start, segment.end, segment.start, p) <= 0) {
    return &segment.start;
  }
  return exact::dot_sign(segment.start, segment.end, segment.end, p) >= 0 ? &segment.end : nullptr;
}

const Point* farther_end(const Segment& segment, Point p) {
  return compare_lengths({p, segment.start}, {p, segment.end}) >= 0 ? &segment.start : &segment.end;
}

int compare_directions(const Segment& s, const Segment& t) {
  NEARFAR_ASSERT(s.start != s.end && t.start != t.end);
  const bool is_forward = precedes(s.start, s.end);
  if (is_forward != precedes(t.start, t.end)) return is_forward ? -1 : 1;
  return -exact::turn(s, t);
}

// With u = 2^-53, a difference of coordinates is off by u of itself, so its square by 2u, and the
// rounding of the square makes that 3u. Both squares are positive, so their rounded sum is off by
// 4u of itself. The subtraction keeps its sign. So 4u (first + second) bounds the error to first
// order, and 6u leaves room for the higher orders and for the rounding of the bound.
int compare_lengths(const Segment& a, const Segment& b) {
  const double first = dot(a.end - a.start, a.end - a.start);
  const double second = dot(b.end - b.start, b.end - b.start);
  if (std::abs(first - second) >
      6 * exact::unit_roundoff * (first + second) + exact::underflow_loss) {
    return first > second ? 1 : -1;
  }
  if (a == b) return 0;
  if (a.start == b.start) {  // as a product, it does not cancel where the two ends are close
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      return stage.sign(dot(exact::step<N>(b.end, a.end),
                            exact::step<N>(a.start, a.end) + exact::step<N>(b.start, b.end)));
    });
  }
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    return stage.sign(norm2(exact::step<N>(a.start, a.end)) -
                      norm2(exact::step<N>(b.start, b.end)));
  });
}

int compare_distances(const Segment& s, Point p, const Segment& t, Point q) {
  const Point* first = nearest_end(s, p);
  const Point* second = nearest_end(t, q);
  if (first != nullptr && second != nullptr) return compare_lengths({p, *first}, {q, *second});
  if (p == q && forward(s) == forward(t)) return 0;
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const auto square = [](const Segment& segment, const Point* end, Point from) {
      return end != nullptr ? norm2(exact::step<N>(*end, from)) : squared_height<N>(segment, from);
    };
    return stage.sign(square(s, first, p) - square(t, second, q));
  });
}

double distance(const Segment& segment, Point p) {
  const Point* end = nearest_end(segment, p);
  return end != nullptr ? length(p - *end) : distance(Line::through(segment.start, segment.end), p);
}

Point nearest_point(const Segment& segment, Point p) {
  if (const Point* end = nearest_end(segment, p)) return *end;
  const Point along = unit(segment.end - segment.start);
  return segment.start + dot(along, p - segment.start) * along;
}

}  // namespace nearfar::planar
