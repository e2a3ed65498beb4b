// Segments as sites, with distance taken to the farther end of each.
#pragma once

#include <span>

#include "sites/points.hpp"

namespace nearfar::sites {

class FartherEnds : public PointFeatures<FartherEnds> {
 public:
  static constexpr Traits traits{
      .name = "segments", .is_bounded = true, .is_point = false, .has_ends = false};

  explicit FartherEnds(const Sites& sites) : segments_(sites.segments()) {}

  [[nodiscard]] int compare_distances(Index a, Index b, Point p) const {
    return planar::compare_lengths({p, nearest_point(a, p)}, {p, nearest_point(b, p)});
  }
  [[nodiscard]] double distance(Index site, Point p) const {
    return length(p - nearest_point(site, p));
  }
  [[nodiscard]] Point nearest_point(Index site, Point p) const {
    return *planar::farther_end(segments_[site], p);
  }
  [[nodiscard]] Feature feature(Index site, Part part) const {
    return part == Part::end ? segments_[site].end : segments_[site].start;
  }
  [[nodiscard]] Segment part_within(Index site, Box /*box*/) const { return segments_[site]; }

 private:
  std::span<const Segment> segments_;
};

}  // namespace nearfar::sites
