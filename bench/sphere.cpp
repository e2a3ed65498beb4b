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
  const Input<Point> places = [] { return testing::make_places("uniform", million); };
  const auto cgal = [=] {
    std::vector<Point3> directions;
    directions.reserve(million);
    for (const Point place : places()) {
      const auto [x, y, z] = direction_of(place);
      directions.push_back({x, y, z});
    }
    return cgal_sphere(directions);
  };
  race("sphere/diagram/uniform", "2x", 5,
       {{"ours", [=] { return ours_on_sphere(places()); }}, {"CGAL", cgal}});
  for (const std::string family : {"uniform", "lattice", "town"}) {
    grow("sphere/growth/" + family, "14x the time", million,
         [=](std::size_t size) { return ours_on_sphere(testing::make_places(family, size)); });
  }
}

}  // namespace nearfar::bench
