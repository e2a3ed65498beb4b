// A power diagram is the dual of the regular triangulation. That is built by the divide and conquer
// of the Delaunay triangulation, with a merge that hides nodes.
#include <string>

#include "build/points/diagrams.hpp"
#include "build/points/divide_and_conquer.hpp"
#include "build/points/power_filter.hpp"
#include "build/points/power_planes.hpp"
#include "exact/in_circle.hpp"
#include "sites/weighted_points.hpp"
#include "support/limits.hpp"
#include "topology/dual.hpp"

namespace nearfar::points {
namespace {

using exact::WeightedPoint;

/// The Geometry of a DelaunayMerger.
struct PowerNodes : PowerPlanes {
  class Filter;
  [[nodiscard]] Filter predicates(double extent, bool& saw_tie) const;
};

/// The predicates for one merge.
class PowerNodes::Filter {
 public:
  Filter(const PowerNodes& nodes, double extent)
      : nodes_(nodes), cross_bound_(exact::StaticBounds(extent).cross), bound_(extent) {}

  struct Candidate {
    RoundedLift lift;  ///< from the left end of the base
    double cross;
    Index node;
  };

  struct BaseTests {
    const Filter& filter;
    Index left;
    Index right;
    WeightedPoint origin;
    RoundedLift base;

    [[nodiscard]] Candidate candidate(Index node) const {
      const RoundedLift lift(origin, filter.nodes_[node]);
      return {lift, cross(base.step, lift.step), node};
    }
    [[nodiscard]] bool above(const Candidate& c) const {
      if (c.cross > filter.cross_bound_) return true;
      if (c.cross < -filter.cross_bound_ || c.node == left || c.node == right) return false;
      return filter.nodes_.orientation(left, right, c.node) > 0;
    }
    /// The base is an edge of the result, so no node below it can conflict.
    [[nodiscard]] bool conflicts(const Candidate& d, const Candidate& c) const {
      const double value =
          filter.nodes_.sense * power_estimate(base, c.lift, d.lift, c.cross, d.cross);
      const double bound = filter.bound_(base.size + c.lift.size + d.lift.size);
      if (value < -bound) return false;
      if (value > bound) return true;
      return d.node != left && d.node != right && filter.shows(left, right, c.node, d.node);
    }
  };

  [[nodiscard]] BaseTests for_base(Index left, Index right) const {
    return {*this, left, right, nodes_[left], RoundedLift(nodes_[left], nodes_[right])};
  }

 private:
  [[nodiscard, gnu::noinline]] bool shows(Index a, Index b, Index c, Index d) const {
    return topology::shows_above(nodes_, a, b, c, d);
  }

  PowerNodes nodes_;
  double cross_bound_;
  PowerBound bound_;
};

PowerNodes::Filter PowerNodes::predicates(double extent, bool& saw_tie) const {
  saw_tie = true;  // a tie that was broken leaves no trace, so every edge is looked at
  return {*this, extent};
}

/// The geometry for `topology::dual_of`, where the faces are the sites.
struct PowerCenters {
  Buffer<Point>& vertices;
  PowerNodes nodes;
  sites::WeightedPoints sites;
  double scale;

  void reserve(Index count) const { vertices.resize(count); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const WeightedPoint a = nodes[triangle.nodes[0]];
    const WeightedPoint b = nodes[triangle.nodes[1]];
    const WeightedPoint c = nodes[triangle.nodes[2]];
    vertices[vertex] = exact::decide([&]<class N>(exact::Stage<N>& stage) {
      return stage.point(exact::Vec<N>(a.at) + exact::power_center_offset<N>(a, b, c), scale);
    });
    if (magnitude(vertices[vertex]) > 1e153) [[unlikely]]
      check_range(vertex, triangle);
  }
  void check_range(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    const double size = magnitude(vertices[vertex]);
    if (size > 1e155 ||
        std::isinf(sites.power_at_vertex({face_of(a), face_of(b), face_of(c)}, size))) {
      throw TooLarge("the power at the vertex of sites " + std::to_string(face_of(a)) + ", " +
                     std::to_string(face_of(b)) + ", " + std::to_string(face_of(c)) +
                     " is too large for a double; scale the input down");
    }
  }
  [[nodiscard]] const void* data_of(Index node) const { return &nodes.points[node]; }
  [[nodiscard]] Index face_of(Index node) const { return nodes.points[node].index; }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(vertices[from], vertices[to], scale);
  }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return exact::power_test(sites[a], sites[b], sites[c], sites[d]) == 0;
  }
};

/// For a diagram with no vertex, whose edges are whole lines.
void check_range_of_lines(const topology::Draft& draft, const Sites& sites) {
  const sites::WeightedPoints weighted(sites);
  for_each_index(draft.edge_count(), [&](std::size_t edge) {
    const Index a = draft.half_edges[2 * edge].face;
    const Index b = draft.half_edges[2 * edge + 1].face;
    if (within_doubles(weighted.point_between(a, b, sites.magnitude()))) return;
    throw TooLarge("the edge between sites " + std::to_string(a) + " and " + std::to_string(b) +
                   " is too far out for a double; they all but coincide, and their weights differ");
  });
}

}  // namespace

topology::Draft power_diagram(const Sites& sites, Mode mode, const Options& options) {
  const auto n = static_cast<double>(sites.size());
  require_room({"a power diagram of " + std::to_string(sites.size()) + " points", 210 * n, 6 * n},
               options.max_memory);
  Buffer<IndexedPoint> points(sites.size());
  Buffer<double> weights(sites.size());
  const PowerNodes nodes{
      {points.data(), weights.data(), sites.weights().data(), mode == Mode::nearest ? 1 : -1}};
  topology::Triangulation regular =
      DelaunayMerger<PowerNodes>::triangulate(sites.points(), points, nodes, 0);
  topology::Draft draft;
  if (regular.outer == no_index) {
    draft.faces.push_back({points[0].index, Part::point, no_index});
    return draft;
  }
  const PowerCenters centers{draft.vertices, nodes, sites::WeightedPoints(sites),
                             sites.magnitude()};
  topology::Dual dual = dual_of(std::move(regular), centers);
  release(weights);
  finish_by_sites(draft, std::move(dual), std::move(points));
  if (draft.vertices.empty()) check_range_of_lines(draft, sites);
  return draft;
}

}  // namespace nearfar::points
