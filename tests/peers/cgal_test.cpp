#include <CGAL/Gmpq.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_traits_2.h>
#include <CGAL/Simple_cartesian.h>
#include <gtest/gtest.h>

#include <set>

#include "nearfar/nearfar.hpp"
#include "support/families.hpp"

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

}  // namespace
}  // namespace nearfar::testing
