#include "ours.hpp"
#include "peers/peers.hpp"
#include "support/vectors.hpp"

namespace nearfar::bench {
namespace {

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

}  // namespace

void add_line_races() {
  const Input<Line> many = lines_of("uniform", 100'000);
  const Runner plain = ours("ours", many, Mode::farthest);
  race("lines/farthest", "the faster peer 5x", 3,
       {plain,
        on_two_threads(many, Mode::farthest),
        {"CGAL", [=] { return cgal_hull(dual_points(many())); }},
        {"Qhull", [=] { return qhull_hull(dual_points(many())); }}});
  race("lines/farthest/ties", "at most 4x", 7,
       {plain, ours("a regular polygon", lines_of("regular-polygon", 100'000), Mode::farthest)});
  race("lines/farthest/growth", "at most 15x", 3,
       {plain, ours("1,000,000", lines_of("uniform", million), Mode::farthest)});

  const Input<Line> few = lines_of("uniform", 1000);
  const Runner cgal{"CGAL's arrangement", [=] { return cgal_arrangement(few()); }};
  race("lines/nearest", "2x", 3, {ours("ours", few), on_two_threads(few), cgal});
  weigh("lines/nearest/memory", "1x", {ours("ours", few), cgal});
}

}  // namespace nearfar::bench
