#include <CGAL/Delaunay_triangulation_on_sphere_2.h>
#include <CGAL/Delaunay_triangulation_on_sphere_traits_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include "peers/peers.hpp"

namespace nearfar::bench {

Work cgal_sphere(std::span<const Point3> directions) {
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  using Traits = CGAL::Delaunay_triangulation_on_sphere_traits_2<Kernel>;
  std::vector<Kernel::Point_3> input;
  input.reserve(directions.size());
  for (const auto& [x, y, z] : directions) input.emplace_back(x, y, z);
  return [input] {
    const CGAL::Delaunay_triangulation_on_sphere_2<Traits> triangulation(input.begin(),
                                                                         input.end());
    std::vector<Kernel::Point_3> centers;
    centers.reserve(triangulation.number_of_faces());
    for (auto face = triangulation.solid_faces_begin(); face != triangulation.solid_faces_end();
         ++face)
      centers.push_back(triangulation.dual(face));
    return centers.size();
  };
}

}  // namespace nearfar::bench
