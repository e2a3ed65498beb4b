#include <geos_c.h>
#include <libqhull_r/libqhull_r.h>
#include <boost/polygon/polygon.hpp>
#include <boost/polygon/voronoi.hpp>
#include <nanoflann.hpp>

#include <memory>
#include <stdexcept>

#include "peers/peers.hpp"

namespace nearfar::bench {
namespace {

using BoostPoint = boost::polygon::point_data<int>;

BoostPoint whole(Point p) { return {static_cast<int>(p.x), static_cast<int>(p.y)}; }

template <class Site>
Work boost_work(std::vector<Site> sites) {
  return [input = std::move(sites)] {
    boost::polygon::voronoi_diagram<double> diagram;
    boost::polygon::construct_voronoi(input.begin(), input.end(), &diagram);
    return diagram.num_vertices();
  };
}

Work qhull_work(std::vector<double> coordinates, int dimension, std::string options) {
  return [input = std::move(coordinates), dimension, command = std::move(options)]() mutable {
    const auto state = std::make_unique<qhT>();
    qh_zero(state.get(), stderr);
    const int count = static_cast<int>(input.size()) / dimension;
    const int status = qh_new_qhull(state.get(), dimension, count, input.data(), False,
                                    command.data(), nullptr, stderr);
    if (status != 0) throw std::runtime_error("Qhull failed");
    if (dimension == 2) qh_setvoronoi_all(state.get());
    const auto facets = static_cast<std::size_t>(state->num_facets);
    std::array<int, 2> left{};
    qh_freeqhull(state.get(), False);
    qh_memfreeshort(state.get(), left.data(), &left[1]);
    return facets;
  };
}

struct Cloud {
  std::vector<Point> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const {
    return axis == 0 ? points[i].x : points[i].y;
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

using KdTree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2>;

}  // namespace

Work boost_voronoi(std::span<const Point> points) {
  std::vector<BoostPoint> input;
  input.reserve(points.size());
  for (const Point p : points) input.push_back(whole(p));
  return boost_work(std::move(input));
}

Work boost_voronoi(std::span<const Segment> segments) {
  std::vector<boost::polygon::segment_data<int>> input;
  input.reserve(segments.size());
  for (const auto& [start, end] : segments) input.emplace_back(whole(start), whole(end));
  return boost_work(std::move(input));
}

Work qhull_farthest(std::span<const Point> points) {
  std::vector<double> input;
  for (const Point p : points) input.insert(input.end(), {p.x, p.y});
  return qhull_work(std::move(input), 2, "qhull v Qu Pp");
}

Work qhull_hull(std::span<const Point3> points) {
  std::vector<double> input;
  for (const Point3& p : points) input.insert(input.end(), p.begin(), p.end());
  return qhull_work(std::move(input), 3, "qhull Pp");
}

Work geos_cells(std::span<const Point> points) {
  initGEOS(nullptr, nullptr);
  std::vector<GEOSGeometry*> parts;
  parts.reserve(points.size());
  for (const Point p : points) parts.push_back(GEOSGeom_createPointFromXY(p.x, p.y));
  const std::shared_ptr<GEOSGeometry> input(
      GEOSGeom_createCollection(GEOS_MULTIPOINT, parts.data(), static_cast<unsigned>(parts.size())),
      GEOSGeom_destroy);
  return [input] {
    GEOSGeometry* cells = GEOSVoronoiDiagram(input.get(), nullptr, 0, 0);
    if (cells == nullptr) throw std::runtime_error("GEOS failed");
    const int count = GEOSGetNumGeometries(cells);
    GEOSGeom_destroy(cells);
    return static_cast<std::size_t>(count);
  };
}

Work nanoflann_build(std::span<const Point> points) {
  return [cloud = Cloud{{points.begin(), points.end()}}] { return KdTree(2, cloud).m_size; };
}

Work nanoflann_search(std::span<const Point> points, std::span<const Point> queries) {
  const auto cloud = std::make_shared<Cloud>(Cloud{{points.begin(), points.end()}});
  const auto tree = std::make_shared<KdTree>(2, *cloud);
  return [cloud, tree, input = std::vector(queries.begin(), queries.end())] {
    std::size_t sum = 0;
    for (const Point query : input) {
      const std::array at{query.x, query.y};
      std::uint32_t nearest = 0;
      double squared = 0;
      tree->knnSearch(at.data(), 1, &nearest, &squared);
      sum += nearest;
    }
    return sum;
  };
}

}  // namespace nearfar::bench
