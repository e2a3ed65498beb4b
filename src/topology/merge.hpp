// Guibas and Stolfi's merge, which sews two triangulations together from a first edge upward.
//
//          c   a candidate: a neighbour of either end of the base
//         / .
//        /    .
//       l ----- r   the base
//
// The geometry comes from predicates. `predicates.over(l, r)` gives a view of one base, on which
//   probe(c)     gathers what the other two need to know of the node c;
//   above(c)     tells whether l, r, c run counter-clockwise, and is false for l and r;
//   beats(d, c)  tells, for c above the base, whether d is above it and conflict c's triangle.
// With the in-circle test this gives the Delaunay triangulation. With its reverse it gives the
// farthest-point triangulation, and with a test on planes their upper envelope.
#pragma once

#include "topology/mesh.hpp"

namespace nearfar::topology {

/// Adds cross edges above `base`, which runs from the left part to the right one, and removes the
/// edges that they spoil. Returns the last cross edge, which runs the same way.
template <class Predicates>
Index merge_upward(Mesh& mesh, Pool& pool, Predicates& predicates, Index base) {
  // A candidate's edge and node, and those of the next one round. They are kept from base to base,
  // so that a mispredicted branch does not have to wait for a chain of loads as well.
  struct Side {
    Index edge;
    Index node;
    Index next_edge;
    Index next_node;
  };
  const auto left_side = [&](Index e) {
    return Side{e, mesh.far_node(e), mesh.onext(e), mesh.far_node(mesh.onext(e))};
  };
  const auto right_side = [&](Index e) {
    return Side{e, mesh.far_node(e), mesh.oprev(e), mesh.far_node(mesh.oprev(e))};
  };
  Index l = mesh.node(base);
  Index r = mesh.far_node(base);
  Side left = left_side(mesh.onext(base));
  Side right = right_side(mesh.oprev(twin(base)));
  for (;;) {
    const auto view = predicates.over(l, r);
    auto on_left = view.probe(left.node);
    auto on_right = view.probe(right.node);
    const auto left_rival = view.probe(left.next_node);
    const auto right_rival = view.probe(right.next_node);

    // Turns away from the base for as long as the next candidate is better.
    const auto settle = [&](Side& side, auto& best, auto rival, const auto& side_from) {
      if (!view.above(best)) return false;
      while (view.beats(rival, best)) {
        mesh.remove(side.edge, pool);
        side = side_from(side.next_edge);
        best = std::exchange(rival, view.probe(side.next_node));
      }
      return true;
    };
    const bool has_left = settle(left, on_left, left_rival, left_side);
    const bool has_right = settle(right, on_right, right_rival, right_side);

    if (has_right && (!has_left || view.beats(on_right, on_left))) {
      r = right.node;
      const Index onward = mesh.oprev(twin(right.edge));
      base = mesh.connect({l, base}, {r, onward}, pool);
      right = right_side(onward);
    } else if (has_left) {
      l = left.node;
      base = mesh.connect({l, twin(left.edge)}, mesh.slot_before(twin(base)), pool);
      left = left_side(mesh.onext(base));
    } else {
      return base;
    }
  }
}

}  // namespace nearfar::topology
