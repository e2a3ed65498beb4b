// The nearest and farthest diagrams of segments. Both take one segment or more.
#pragma once

#include <span>

#include "nearfar/options.hpp"
#include "planar/segments.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {

/// In expected O((n + k) log n) time for k points where segments meet.
/// `scale` is the largest magnitude of a coordinate. For the flanks, see `build::flanks_of`.
topology::Draft nearest(std::span<const Segment> segments, double scale, const Options& options,
                        bool keep_flanks);

/// In O(n log n) time.
topology::Draft farthest(std::span<const Segment> segments, double scale, const Options& options);

/// The face of an end, which is numbered as in `planar::end_point`.
inline FaceRow face_of_end(std::span<const Segment> segments, Index end) {
  const Part part = end % 2 == 0 ? Part::start : Part::end;
  return {end / 2, segments[end / 2].start == segments[end / 2].end ? Part::point : part, no_index};
}

}  // namespace nearfar::segments
