#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/families.hpp"
#include "support/vectors.hpp"

namespace nearfar::bench {
namespace {

using testing::make_lines;

/// The lower hull of these is dual to the farthest diagram.
std::vector<Point3> dual_points(const std::vector<Line>& lines) {
  std::vector<Point3> points;
  for (const Line& line : lines) {
    const Point normal = left_normal(unit(line.direction()));
    const double offset = dot(normal, line.point());
    points.insert(points.end(), {{normal.x, normal.y, offset}, {-normal.x, -normal.y, -offset}});
  }
  return points;
}

Runners nearest_runners() {
  const auto lines = make_lines("uniform", 1000);
  return {{"ours", ours(lines, Mode::nearest)},
          {"two threads", ours(lines, Mode::nearest, {.threads = 2})},
          {"CGAL's arrangement", cgal_arrangement(lines)}};
}

}  // namespace

void add_line_races() {
  race("lines/farthest", "the faster peer 5x", 3, [] {
    const auto lines = make_lines("uniform", 100'000);
    const auto dual = dual_points(lines);
    return Runners{{"ours", ours(lines, Mode::farthest)},
                   {"two threads", ours(lines, Mode::farthest, {.threads = 2})},
                   {"CGAL", cgal_hull(dual)},
                   {"Qhull", qhull_hull(dual)}};
  });
  race("lines/farthest/growth", "at most 15x", 3, [] {
    return Runners{{"100,000", ours(make_lines("uniform", 100'000), Mode::farthest)},
                   {"1,000,000", ours(make_lines("uniform", million), Mode::farthest)}};
  });
  race("lines/nearest", "CGAL 2x", 2, nearest_runners);
  weigh("lines/nearest/memory", "CGAL 1x", nearest_runners);
}

}  // namespace nearfar::bench
