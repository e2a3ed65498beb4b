#include "derive/fit/ground.hpp"

#include <cmath>

#include "derive/window.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {
namespace {

/// The difference of two numbers within a factor of two of each other is exact.
double exact_origin(double low, double high) {
  return (low > 0 && high <= 2 * low) || (high < 0 && low >= 2 * high) ? low / 2 + high / 2 : 0;
}

}  // namespace

Ground::Ground(std::span<const Point> points, std::optional<Box> box,
               const std::vector<Polygon>& clip) {
  const Box bounds = Sites(std::vector(points.begin(), points.end())).bounds();
  Box window = box_for(box, clip, bounds);
  std::vector<Polygon> polygons;
  if (!clip.empty()) {
    const Cells covered = area_of(clip, window);
    if (covered.corners.empty()) throw InvalidOption("the clip has no area within the box");
    polygons = covered[0];
    window = planar::empty_box;
    for (const Point corner : covered.corners) window = enclose(window, corner);
  }
  const Box all = enclose(enclose(window, bounds.low), bounds.high);
  origin_ = {exact_origin(all.low.x, all.high.x), exact_origin(all.low.y, all.high.y)};
  // The window sets the unit, unless a point would then pass the limit on coordinates.
  unit_ = std::ldexp(1.0, std::ilogb(std::max({magnitude(window.high - window.low), 0x1p-1000,
                                               0x1p-300 * magnitude(all.high - all.low)})));

  window_ = Tile({local(window.low), local(window.high)});
  area_ = (window_.box.high.x - window_.box.low.x) * (window_.box.high.y - window_.box.low.y);
  if (!clip.empty()) {
    area_ = 0;
    for (Polygon& polygon : polygons) {
      for (Ring& ring : polygon.rings) {
        for (Point& corner : ring) corner = local(corner);
        for (std::size_t i = 2; i < ring.size(); ++i)
          area_ += cross(ring[i - 1] - ring[0], ring[i] - ring[0]) / 2;
      }
    }
    window_ = Tile(window_.box, polygons, points.size());
  }

  Buffer<Keyed> order(points.size());
  for (Index i = 0; i < order.size(); ++i) order[i] = {locality_key(points[i], bounds), i};
  sort_by_key(order);
  order_.reserve(order.size());
  for (const Keyed item : order) order_.push_back(item.index);
}

Point Ground::local(Point p) const { return 1 / unit_ * (p - origin_); }
Point Ground::global(Point p) const { return origin_ + unit_ * p; }

std::vector<Point> Ground::local(std::span<const Point> points) const {
  std::vector<Point> moved(points.size());
  for (std::size_t i = 0; i < moved.size(); ++i) moved[i] = local(points[order_[i]]);
  return moved;
}

}  // namespace nearfar::derive
