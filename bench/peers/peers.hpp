// Other libraries' versions of our jobs. Each function converts its input at once, and returns the
// work to time.
#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "harness.hpp"
#include "nearfar/geometry.hpp"

namespace nearfar::bench {

using Point3 = std::array<double, 3>;

/// Delaunay_triangulation_2 with Epick, by range insertion, and then its circumcentres.
Work cgal_delaunay(std::span<const Point> points);
/// Regular_triangulation_2 in the same way, and then its weighted circumcentres.
Work cgal_regular(std::span<const Point> points, std::span<const double> powers);
/// Delaunay_triangulation_on_sphere_2 with Epick, by range insertion, and then its centres.
Work cgal_sphere(std::span<const Point3> directions);
Work cgal_hull(std::span<const Point> points);
Work cgal_hull(std::span<const Point3> points);
/// Arrangement_2 with Epeck, by range insertion, of lines given by two points.
Work cgal_arrangement(std::span<const Line> lines);
/// Segment_Delaunay_graph_2 with filtered traits, by insert_segments. Where the segments do not
/// `cross`, it uses the faster traits that rule crossings out.
Work cgal_segments(std::span<const Segment> segments, bool cross);

/// These two need whole coordinates within 32 bits.
Work boost_voronoi(std::span<const Point> points);
Work boost_voronoi(std::span<const Segment> segments);

/// `qhull v Qu`
Work qhull_farthest(std::span<const Point> points);
Work qhull_hull(std::span<const Point3> points);

Work geos_cells(std::span<const Point> points);

Work nanoflann_build(std::span<const Point> points);
Work nanoflann_search(std::span<const Point> points, std::span<const Point> queries);

}  // namespace nearfar::bench
