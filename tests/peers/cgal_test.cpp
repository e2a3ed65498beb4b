#include <CGAL/Gmpq.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_traits_2.h>
#include <CGAL/Simple_cartesian.h>
#include <gtest/gtest.h>

#include <set>

#include "nearfar/nearfar.hpp"
#include "support/families.hpp"
#include "support/weighted.hpp"

namespace nearfar::testing {
namespace {

using Kernel = CGAL::Simple_cartesian<CGAL::Gmpq>;
using Graph =
    CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_traits_without_intersections_2<
        Kernel, CGAL::Integral_domain_without_division_tag>>;

/// A feature by its two ends, which are the same for a point. A vertex by its three features.
using Feature = std::set<std::pair<double, double>>;
using Vertices = std::multiset<std::set<Feature>>;

Vertices vertices_by_cgal(const std::vector<Segment>& segments) {
  Graph graph;
  for (const auto& [a, b] : segments)
    graph.insert(Kernel::Point_2(a.x, a.y), Kernel::Point_2(b.x, b.y));
  const auto pair_of = [](const Kernel::Point_2& p) {
    return std::pair(p.x().to_double(), p.y().to_double());
  };
  Vertices vertices;
  for (auto face = graph.finite_faces_begin(); face != graph.finite_faces_end(); ++face) {
    std::set<Feature> features;
    for (int i = 0; i < 3; ++i) {
      const auto site = face->vertex(i)->site();
      features.insert(site.is_point() ? Feature{pair_of(site.point())}
                                      : Feature{pair_of(site.source()), pair_of(site.target())});
    }
    vertices.insert(features);
  }
  return vertices;
}

Vertices our_vertices(const std::vector<Segment>& segments) {
  const Diagram diagram = nearest(segments);
  Vertices vertices;
  for (const Vertex vertex : diagram.vertices()) {
    std::set<Feature> features;
    for (const Edge edge : vertex.edges()) {
      const auto [a, b] = segments[edge.face().site()];
      Feature feature;
      if (edge.face().part() != Part::end) feature.emplace(a.x, a.y);
      if (edge.face().part() != Part::start) feature.emplace(b.x, b.y);
      features.insert(feature);
    }
    vertices.insert(features);
  }
  return vertices;
}

TEST(Cgal, HasTheSameVerticesInGeneralPosition) {
  for (const std::string family : {"disjoint", "polygon"}) {
    for (std::size_t seed = 0; seed < 4; ++seed) {
      const std::vector<Segment> segments = make_segments(family, 41 + 12 * seed, seed);
      EXPECT_EQ(our_vertices(segments), vertices_by_cgal(segments)) << family << ", seed " << seed;
    }
  }
}

/// Each vertex once, by its place and power in exact fractions, so that ties compare too.
using PowerVertices = std::set<std::array<CGAL::Gmpq, 3>>;

void add_vertex(const std::array<Kernel::Weighted_point_2, 3>& sites, PowerVertices& vertices) {
  const Kernel::Point_2 at =
      Kernel().construct_weighted_circumcenter_2_object()(sites[0], sites[1], sites[2]);
  vertices.insert(
      {at.x(), at.y(), CGAL::squared_distance(at, sites[0].point()) - sites[0].weight()});
}

TEST(Cgal, HasTheSamePowerDiagram) {
  for (const std::string family : {"uniform", "clusters", "lattice", "duplicates"}) {
    for (const std::string weighting : {"whole", "uniform"}) {
      SCOPED_TRACE(::testing::Message() << family << ", " << weighting);
      const std::vector<Point> points = make_points(family, 400);
      std::vector<double> powers = make_weights(weighting, points.size());
      for (double& power : powers) power *= family == "lattice" ? 1 : 0x1p-9;
      std::vector<Kernel::Weighted_point_2> given;
      given.reserve(points.size());
      for (std::size_t i = 0; i < points.size(); ++i)
        given.emplace_back(Kernel::Point_2(points[i].x, points[i].y), powers[i]);

      const CGAL::Regular_triangulation_2<Kernel> regular(given.begin(), given.end());
      PowerVertices theirs;
      for (const auto face : regular.finite_face_handles())
        add_vertex({face->vertex(0)->point(), face->vertex(1)->point(), face->vertex(2)->point()},
                   theirs);
      const Diagram diagram = nearest(weighted(Sites(points), powers));
      PowerVertices ours;
      for (const auto& [a, b, c] : triangulate(diagram))
        add_vertex({given[a], given[b], given[c]}, ours);
      EXPECT_TRUE(ours == theirs);
      EXPECT_EQ(diagram.vertices().size(), theirs.size());
      if (weighting == "uniform") {
        EXPECT_EQ(diagram.faces().size(), regular.number_of_vertices());
      }
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
