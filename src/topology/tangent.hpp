// The lower common tangent of two triangulations that lie side by side, where a merge starts.
#pragma once

#include "topology/mesh.hpp"

namespace nearfar::topology {

/// A corner of a convex hull, with the edge that leaves it counter-clockwise round the hull.
struct Corner {
  Index node;
  Index out;  ///< `no_index` for a lone node
};

/// Two corners on their way down their hulls.
struct Tangent {
  Slot left;  ///< `after` leads on down the hull
  Corner right;

  void advance_left(const Mesh& mesh) { left = mesh.slot_before(twin(left.after)); }
  void advance_right(const Mesh& mesh) {
    right = {mesh.far_node(right.out), mesh.along_right(right.out)};
  }
  /// Adds it as an edge, from left to right.
  Index connect(Mesh& mesh, Pool& pool) const {
    return mesh.connect(
        left, {right.node, right.out == no_index ? no_index : mesh.oprev(right.out)}, pool);
  }
};

/// From the last corner of the left part and the first of the right. A corner moves on while its
/// next one down the hull lies strictly below the line lr.
///
///     .---.       .---.            .---.       .---.
///     |    l     r    |     =>     |    |     |    |
///     `---'       `---'            `---l ----> r---'
template <class Geometry>
Tangent lower_tangent(const Mesh& mesh, Corner left, Corner right, const Geometry& geometry) {
  Tangent tangent{{left.node, left.out == no_index ? no_index : mesh.oprev(left.out)}, right};
  const auto leads_below = [&](Index e) {
    return e != no_index &&
           geometry.orientation(tangent.left.node, tangent.right.node, mesh.far_node(e)) < 0;
  };
  for (;;) {
    if (leads_below(tangent.left.after)) {
      tangent.advance_left(mesh);
    } else if (leads_below(tangent.right.out)) {
      tangent.advance_right(mesh);
    } else {
      return tangent;
    }
  }
}

}  // namespace nearfar::topology
