// The nearest diagram of a fill's boundary, read as a map of the clearance: the distance from each
// place to that boundary. Offsets are its level curves, and the skeleton is its ridges inside.
//
// It is built on the exact boundary, whose corners may be crossings that no doubles hold.
#pragma once

#include <cstdint>
#include <vector>

#include "build/feature_graph.hpp"
#include "derive/clearance/bend.hpp"
#include "planar/fill.hpp"

namespace nearfar::derive {

class ClearanceMap {
 public:
  using Shape = build::FeatureGraph::Shape;
  enum class Side : std::uint8_t { inside, outside, on_boundary };
  struct Sides {
    bool inside = false;
    bool outside = false;
  };
  /// One that is at infinity, or too far out for a double, has an infinite radius and no place.
  struct Vertex {
    Point at;
    double radius;
  };

  /// The boundary has a node. Only vertices on it, or on the `wanted` sides of it, are accurate.
  ClearanceMap(const planar::FillBoundary& boundary, Sides wanted);

  [[nodiscard]] const build::FeatureGraph& graph() const { return graph_; }
  [[nodiscard]] const planar::Arrangement& arrangement() const { return arrangement_; }
  /// The largest magnitude of a coordinate of the boundary.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] bool is_node(Index feature) const { return feature < arrangement_.nodes.size(); }

  [[nodiscard]] Shape shape(Index half_edge) const { return shapes_[half_edge / 2]; }
  /// Of its origin.
  [[nodiscard]] Side side(Index half_edge) const { return sides_[graph_.vertex(half_edge)]; }
  [[nodiscard]] const Vertex& origin(Index half_edge) const {
    return vertices_[graph_.vertex(half_edge)];
  }
  /// How far each number of a vertex may be off: twice `exact::accuracy`, to cover its use.
  [[nodiscard]] double error(double radius) const {
    return 0x1p-45 * (scale_ + radius) + 0x1p-1070;
  }
  /// The largest radius inside.
  [[nodiscard]] double greatest_inside() const;

  /// Whether the clearance where a half-edge starts is more than `level`. This is exact.
  [[nodiscard]] bool starts_above(Index half_edge, double level) const;
  /// Whether an edge passes through its gap, strictly between its ends. This is exact.
  [[nodiscard]] bool dips(Index half_edge) const;
  /// Of a straight edge or a parabola, in the half-edge's direction.
  [[nodiscard]] Bend bend(Index half_edge) const;

 private:
  void find_sides(const planar::FillBoundary& boundary);
  void place_vertices(Sides wanted);

  build::FeatureGraph graph_;
  const planar::Arrangement& arrangement_;
  double scale_ = 0;
  Buffer<Shape> shapes_;  // of each edge
  Buffer<Side> sides_;    // of each vertex
  Buffer<Vertex> vertices_;
};

}  // namespace nearfar::derive
