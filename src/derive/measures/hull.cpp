#include "points/hull.hpp"

#include "nearfar/measures.hpp"
#include "segments/diagrams.hpp"

namespace nearfar {

std::vector<Point> convex_hull(const Sites& sites) {
  if (sites.kind() == SiteKind::lines)
    throw Error("the hull is for points and segments, and these sites are lines");
  if (sites.empty()) throw Error("the hull needs at least one site, and the input has 0");
  const std::vector<Point> ends = segments::end_points(sites.segments());
  std::vector<Point> corners;
  for (const points::Node& corner : points::hull_corners(ends.empty() ? sites.points() : ends))
    corners.push_back(corner.at);
  return corners;
}

}  // namespace nearfar
