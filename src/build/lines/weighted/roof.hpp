// Over a region of the arrangement, the distance to the nearest of some lines is a concave roof. It
// is the upper envelope of their outward planes, negated, and the region is where it is positive.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>

#include "build/lines/weighted/planes.hpp"
#include "topology/dual.hpp"

namespace nearfar::lines {

/// The whole envelope, with the part that lies over the region marked. Its faces are the nodes.
class Roof {
 public:
  explicit Roof(const SortedPlanes& nodes);

  [[nodiscard]] std::span<const HalfEdgeRow> half_edges() const { return dual_.half_edges; }
  [[nodiscard]] Index vertex_count() const { return to_index(vertices_.size()); }
  [[nodiscard]] const std::array<Index, 3>& planes_at(Index vertex) const {
    return vertices_[vertex].planes;
  }

  /// Whether it lies strictly inside the region.
  [[nodiscard]] bool is_inside(Index vertex) const { return vertices_[vertex].is_inside; }
  /// The same of the start of a half-edge, which may be at infinity.
  [[nodiscard]] bool starts_inside(Index e) const { return starts_inside_[e]; }
  /// Whether any of it does. If just one end does, it stops at a corner of the region.
  [[nodiscard]] bool enters(Index e) const { return starts_inside(e) || starts_inside(twin(e)); }

 private:
  struct Vertex {
    std::array<Index, 3> planes;
    bool is_inside;
  };
  struct Geometry;

  boost::container::small_vector<Vertex, 16> vertices_;
  boost::container::small_vector<bool, 64> starts_inside_;
  topology::Dual dual_;
};

}  // namespace nearfar::lines
