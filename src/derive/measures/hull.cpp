#include "planar/hull.hpp"

#include "derive/measures/common.hpp"
#include "planar/segments.hpp"

namespace nearfar {

std::vector<Point> convex_hull(const Sites& sites) {
  derive::require(sites, "the hull", derive::Takes::bounded_sites, 1);
  const std::vector<Point> ends = planar::end_points(sites.segments());
  std::vector<Point> corners;
  for (const planar::IndexedPoint& corner :
       planar::hull_corners(ends.empty() ? sites.points() : ends))
    corners.push_back(corner.at);
  return corners;
}

}  // namespace nearfar
