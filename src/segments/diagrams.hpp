// The nearest and farthest diagrams of segments. Both need a site.
#pragma once

#include <span>
#include <vector>

#include "nearfar/options.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {

/// In expected O((n + k) log n) time for k points where segments meet.
/// `scale` is the largest magnitude of a coordinate.
topology::Draft nearest(std::span<const Segment> segments, double scale, const Options& options);

/// In O(n log n) time.
topology::Draft farthest(std::span<const Segment> segments, double scale, const Options& options);

/// Sites have their ends numbered 2 * site and 2 * site + 1.
inline Point end_point(std::span<const Segment> segments, Index end) {
  return end % 2 == 0 ? segments[end / 2].start : segments[end / 2].end;
}

/// All of them, in that order.
inline std::vector<Point> end_points(std::span<const Segment> segments) {
  std::vector<Point> ends;
  ends.reserve(2 * segments.size());
  for (const auto& [start, end] : segments) ends.insert(ends.end(), {start, end});
  return ends;
}

inline FaceRow face_of_end(std::span<const Segment> segments, Index end) {
  const Part part = end % 2 == 0 ? Part::start : Part::end;
  return {end / 2, segments[end / 2].start == segments[end / 2].end ? Part::point : part, no_index};
}

}  // namespace nearfar::segments
