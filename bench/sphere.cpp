#include "support/sphere.hpp"

#include "ours.hpp"
#include "peers/peers.hpp"

namespace nearfar::bench {
namespace {

/// From longitudes and latitudes to the whole diagram, with its own copy of the sites.
Work ours_on_sphere(const std::vector<Point>& places) {
  return [=] { return SphereDiagram(Sites(places), Mode::nearest, {.threads = 1}).edge_count(); };
}

}  // namespace

void add_sphere_races() {
  race_apart("sphere/diagram/uniform", "CGAL 2x", 5, {"ours", "CGAL"}, [](std::size_t runner) {
    const std::vector<Point> places = testing::make_places("uniform", million);
    if (runner == 0) return ours_on_sphere(places);
    std::vector<Point3> directions;
    directions.reserve(places.size());
    for (const Point place : places) {
      const auto [x, y, z] = direction_of(place);
      directions.push_back({x, y, z});
    }
    return cgal_sphere(directions);
  });
  for (const std::string family : {"uniform", "lattice", "town"}) {
    grow("sphere/growth/" + family, "14x the time", million,
         [=](std::size_t size) { return ours_on_sphere(testing::make_places(family, size)); });
  }
}

}  // namespace nearfar::bench
