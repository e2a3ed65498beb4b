// Segments: their ends, and their distances from a point.
#pragma once

#include <span>
#include <vector>

#include "exact/vec.hpp"
#include "planar/indexed_point.hpp"
#include "support/assert.hpp"
#include "support/index.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

/// From the lesser end to the greater, by x and then y.
inline Segment forward(const Segment& s) {
  return precedes(s.end, s.start) ? Segment{s.end, s.start} : s;
}

/// The ends of segment i are numbered 2i and 2i + 1.
inline Point end_point(std::span<const Segment> segments, Index end) {
  return end % 2 == 0 ? segments[end / 2].start : segments[end / 2].end;
}
/// All of them, in that order.
std::vector<Point> end_points(std::span<const Segment> segments);
/// Those of the segments that have a length, by position and then by number.
Buffer<IndexedPoint> sorted_ends(std::span<const Segment> segments);

/// The end of a segment that is the nearest of its points to p, or null where an inner one is.
/// These two are exact.
const Point* nearest_end(const Segment& segment, Point p);
const Point* farther_end(const Segment& segment, Point p);

/// The squared distance from p to the line through a segment that has a length.
template <class N>
N squared_height(const Segment& segment, Point p) {
  NEARFAR_ASSERT(segment.start != segment.end);
  const exact::Vec<N> along = exact::step<N>(segment.start, segment.end);
  const N height = cross(along, exact::step<N>(segment.start, p));
  return height * height / norm2(along);
}

/// The sign of the angle of s less that of t, with angles from just past -90 degrees up to 270.
/// Both must have a length. This is exact.
int compare_directions(const Segment& s, const Segment& t);

/// The sign of |a| - |b|. This is exact.
int compare_lengths(const Segment& a, const Segment& b);
/// The sign of the distance from p to s, less that from q to t. This is exact.
int compare_distances(const Segment& s, Point p, const Segment& t, Point q);

/// Within 2^-46 of itself.
double distance(const Segment& segment, Point p);
/// The point of the segment that is nearest to p. An end is exact, and an inner point is rounded.
Point nearest_point(const Segment& segment, Point p);

}  // namespace nearfar::planar
