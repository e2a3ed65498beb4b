#include <CGAL/Arr_linear_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>

#include <map>

#include "peers/peers.hpp"

namespace nearfar::bench {
namespace {

using Epick = CGAL::Exact_predicates_inexact_constructions_kernel;
using Epeck = CGAL::Exact_predicates_exact_constructions_kernel;
using Plain = CGAL::Simple_cartesian<double>;

std::vector<Epick::Point_2> converted(std::span<const Point> points) {
  std::vector<Epick::Point_2> input;
  input.reserve(points.size());
  for (const Point p : points) input.emplace_back(p.x, p.y);
  return input;
}

template <class Traits>
Work segment_graph(std::span<const Segment> segments) {
  std::vector<Plain::Point_2> ends;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  std::map<Plain::Point_2, std::size_t> numbers;
  const auto number = [&](Point p) {
    const auto [entry, is_new] = numbers.emplace(Plain::Point_2(p.x, p.y), ends.size());
    if (is_new) ends.push_back(entry->first);
    return entry->second;
  };
  for (const auto& [start, end] : segments) {
    if (start != end) pairs.emplace_back(number(start), number(end));
  }
  return [ends, pairs] {
    CGAL::Segment_Delaunay_graph_2<Traits> graph;
    graph.insert_segments(ends, pairs.begin(), pairs.end());
    return graph.number_of_faces();
  };
}

}  // namespace

Work cgal_delaunay(std::span<const Point> points) {
  return [input = converted(points)] {
    CGAL::Delaunay_triangulation_2<Epick> triangulation;
    triangulation.insert(input.begin(), input.end());
    std::vector<Epick::Point_2> centers;
    centers.reserve(triangulation.number_of_faces());
    for (const auto face : triangulation.finite_face_handles()) {
      centers.push_back(triangulation.circumcenter(face));
    }
    return centers.size();
  };
}

Work cgal_hull(std::span<const Point> points) {
  return [input = converted(points)] {
    std::vector<Epick::Point_2> hull;
    CGAL::convex_hull_2(input.begin(), input.end(), std::back_inserter(hull));
    return hull.size();
  };
}

Work cgal_hull(std::span<const Point3> points) {
  std::vector<Epick::Point_3> input;
  input.reserve(points.size());
  for (const auto& [x, y, z] : points) input.emplace_back(x, y, z);
  return [input] {
    CGAL::Surface_mesh<Epick::Point_3> hull;
    CGAL::convex_hull_3(input.begin(), input.end(), hull);
    return std::size_t{hull.number_of_faces()};
  };
}

Work cgal_arrangement(std::span<const Line> lines) {
  using Traits = CGAL::Arr_linear_traits_2<Epeck>;
  // Lazy numbers remember their exact values, so each round must make its own.
  return [input = std::vector(lines.begin(), lines.end())] {
    std::vector<Traits::X_monotone_curve_2> curves;
    for (const Line& line : input) {
      const auto [x1, y1, x2, y2] = line.numbers();
      curves.emplace_back(Epeck::Line_2(Epeck::Point_2(x1, y1), Epeck::Point_2(x2, y2)));
    }
    CGAL::Arrangement_2<Traits> arrangement;
    CGAL::insert(arrangement, curves.begin(), curves.end());
    return arrangement.number_of_faces();
  };
}

Work cgal_segments(std::span<const Segment> segments, bool cross) {
  using Apart = CGAL::Segment_Delaunay_graph_filtered_traits_without_intersections_2<Plain>;
  using Crossing = CGAL::Segment_Delaunay_graph_filtered_traits_2<Plain>;
  return cross ? segment_graph<Crossing>(segments) : segment_graph<Apart>(segments);
}

}  // namespace nearfar::bench
