#include <cmath>

#include "ours.hpp"
#include "peers/peers.hpp"

namespace nearfar::bench {
namespace {

Runner cgal(const Input<Point>& points) {
  return {"CGAL", [=] { return cgal_delaunay(points()); }};
}

void add_nearest_points() {
  const Input<Point> uniform = points_of("uniform", million);
  race("points/nearest/uniform/1M", "3x", 11, {ours("ours", uniform), cgal(uniform)});
  race("points/nearest/uniform/threads", "5x", 11, {on_two_threads(uniform), cgal(uniform)});
  const Input<Point> many = points_of("uniform", 10 * million);
  race("points/nearest/uniform/10M", "2.5x", 3, {ours("ours", many), cgal(many)});
  for (const std::string family :
       {"integers", "degrees", "clusters", "lattice", "decimal-lattice", "circle"}) {
    const Input<Point> points = points_of(family, million);
    race("points/nearest/" + family, family == "circle" ? "2x" : "2.5x", 7,
         {ours("ours", points), cgal(points)});
  }
}

void add_sweeps() {
  const auto sweep = [](const std::string& name, const Input<Point>& points) {
    return ours(name, points, Mode::nearest, {.algorithm = Algorithm::sweep, .threads = 1});
  };
  const Input<Point> whole = [] {
    auto points = testing::make_points("uniform", million);
    for (Point& p : points) p = {std::floor(p.x * 1e9), std::floor(p.y * 1e9)};
    return points;
  };
  race("points/sweep/uniform", "", 3,
       {sweep("our sweep", whole), ours("our default", whole), {"Boost", [=] {
                                                                  return boost_voronoi(whole());
                                                                }}});
  race("points/sweep/parabola", "", 5,
       {sweep("uniform", points_of("uniform", 100'000)),
        sweep("a parabola of integers", points_of("parabola", 100'000))});
}

}  // namespace

void add_point_races() {
  add_nearest_points();
  add_sweeps();
  const Input<Point> uniform = points_of("uniform", million);
  race("points/farthest/uniform", "1x", 9,
       {ours("ours", uniform, Mode::farthest),
        {"CGAL's hull", [=] { return cgal_hull(uniform()); }}});
  const Input<Point> ellipse = points_of("ellipse", 100'000);
  race("points/farthest/ellipse", "10x", 3,
       {ours("ours", ellipse, Mode::farthest),
        {"Qhull", [=] { return qhull_farthest(ellipse()); }}});
}

}  // namespace nearfar::bench
