#include <fmt/os.h>

#include <cstdlib>
#include <filesystem>

#include "nearfar/io/read.hpp"
#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/families.hpp"

namespace nearfar::bench {
namespace {

using testing::make_points;

std::string uniform_rows() {
  const std::string path = NEARFAR_SCRATCH "/uniform.txt";
  auto file = fmt::output_file(path);
  for (const Point p : make_points("uniform", million)) file.print("{} {}\n", p.x, p.y);
  return path;
}

void add_nearest_points() {
  for (const std::size_t count : {million, 10 * million}) {
    race(fmt::format("points/nearest/uniform/{}M", count / million),
         count == million ? "CGAL 2x, and 3x the time on two threads" : "",
         count == million ? 7 : 2, [=] {
           const auto points = make_points("uniform", count);
           return Runners{{"ours", ours(points, Mode::nearest)},
                          {"two threads", ours(points, Mode::nearest, {.threads = 2})},
                          {"CGAL", cgal_delaunay(points)}};
         });
  }
  for (const std::string family : {"clusters", "lattice", "decimal-lattice", "circle"}) {
    race("points/nearest/" + family, "CGAL 1x", 3, [=] {
      const auto points = make_points(family, million);
      return Runners{{"ours", ours(points, Mode::nearest)}, {"CGAL", cgal_delaunay(points)}};
    });
  }
  race("points/nearest/sweeps", "", 3, [] {
    auto points = make_points("uniform", million);
    for (Point& p : points) p = {std::floor(p.x * 1e9), std::floor(p.y * 1e9)};
    return Runners{
        {"ours", ours(points, Mode::nearest)},
        {"our sweep", ours(points, Mode::nearest, {.algorithm = Algorithm::sweep, .threads = 1})},
        {"Boost", boost_voronoi(points)}};
  });
}

}  // namespace

void add_point_races() {
  add_nearest_points();
  race("points/farthest/uniform", "CGAL's hull 1x", 9, [] {
    const auto points = make_points("uniform", million);
    return Runners{{"ours", ours(points, Mode::farthest)}, {"CGAL's hull", cgal_hull(points)}};
  });
  race("points/farthest/ellipse", "Qhull 10x", 3, [] {
    const auto points = make_points("ellipse", 100'000);
    return Runners{{"ours", ours(points, Mode::farthest)}, {"Qhull", qhull_farthest(points)}};
  });
  race("points/read", "building 1x", 5, [] {
    return Runners{{"reading", [path = uniform_rows()] { return io::read(path).sites.size(); }},
                   {"building", ours(make_points("uniform", million), Mode::nearest)}};
  });
  weigh("points/memory", "220 MB", [] {
    const std::string command =
        fmt::format("'{}' '{}' --format json >/dev/null", NEARFAR_TOOL, uniform_rows());
    return Runners{{"the tool", [=] {
                      if (std::system(command.c_str()) != 0) throw Error("the tool failed");
                      return million;
                    }}};
  });
}

}  // namespace nearfar::bench
