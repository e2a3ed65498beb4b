#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>

#include "peers/peers.hpp"

namespace nearfar::bench {

Work cgal_regular(std::span<const Point> points, std::span<const double> powers) {
  using Epick = CGAL::Exact_predicates_inexact_constructions_kernel;
  std::vector<Epick::Weighted_point_2> input;
  input.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    input.emplace_back(Epick::Point_2(points[i].x, points[i].y), powers[i]);
  return [input] {
    CGAL::Regular_triangulation_2<Epick> triangulation;
    triangulation.insert(input.begin(), input.end());
    std::vector<Epick::Point_2> centers;
    centers.reserve(triangulation.number_of_faces());
    for (const auto face : triangulation.finite_face_handles())
      centers.push_back(triangulation.weighted_circumcenter(face));
    return centers.size();
  };
}

}  // namespace nearfar::bench
