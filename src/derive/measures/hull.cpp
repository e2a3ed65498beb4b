// What encloses the sites: their convex hull, and their smallest circle.
#include "planar/hull.hpp"

#include "derive/measures/common.hpp"
#include "nearfar/records.hpp"
#include "planar/segments.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

/// The corners of the hull of the sites from `first` up to `last`, each with the lowest site there.
std::vector<planar::IndexedPoint> corners_of_sites(const Sites& sites, std::size_t first,
                                                   std::size_t last) {
  const bool are_points = sites.segments().empty();
  std::vector<planar::IndexedPoint> corners =
      are_points
          ? planar::hull_corners(sites.points().subspan(first, last - first))
          : planar::hull_corners(planar::end_points(sites.segments().subspan(first, last - first)));
  for (planar::IndexedPoint& corner : corners)
    corner.index = to_index(first) + (are_points ? corner.index : corner.index / 2);
  return corners;
}

std::vector<Point> places_of(std::span<const planar::IndexedPoint> corners) {
  std::vector<Point> places(corners.size());
  std::ranges::transform(corners, places.begin(), &planar::IndexedPoint::at);
  return places;
}

std::optional<Circle> circle_round(std::span<const planar::IndexedPoint> corners) {
  if (corners.empty()) return std::nullopt;
  Circle circle = smallest_circle(farthest(Sites(places_of(corners))));
  for (std::uint32_t& site : circle.sites) site = corners[site].index;
  circle.sites = derive::distinct(std::move(circle.sites));
  return circle;
}

template <class Measure>
auto of_each_hull(const Sites& sites, const Measure& measure) {
  std::vector<decltype(measure({}))> results(sites.record_count());
  for_each_index(
      results.size(),
      [&](std::size_t record) {
        results[record] = measure(
            corners_of_sites(sites, sites.first_site(record), sites.first_site(record + 1)));
      },
      64);
  return results;
}

}  // namespace

std::vector<Point> convex_hull(const Sites& sites) {
  derive::require(sites, "the hull", derive::Takes::bounded_sites, 1);
  return places_of(corners_of_sites(sites, 0, sites.size()));
}

std::vector<std::vector<Point>> convex_hulls(const Sites& sites) {
  derive::require(sites, "the hull", derive::Takes::bounded_sites, 0);
  return of_each_hull(sites, places_of);
}

Circle enclosing_circle(const Sites& sites) {
  derive::require(sites, "the enclosing circle", derive::Takes::bounded_sites, 1);
  return *circle_round(corners_of_sites(sites, 0, sites.size()));
}

std::vector<std::optional<Circle>> enclosing_circles(const Sites& sites) {
  derive::require(sites, "the enclosing circle", derive::Takes::bounded_sites, 0);
  return of_each_hull(sites, circle_round);
}

}  // namespace nearfar
