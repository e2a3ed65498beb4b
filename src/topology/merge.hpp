// Guibas and Stolfi's merge, which sews two triangulations together from a first edge upward.
//
// The base lr is the newest cross edge. Each round adds the triangle above it, in two steps.
//
// 1. On each side, find the best candidate. On the left, c is the first neighbour of l after r,
//    counter-clockwise, and d the next. While d conflicts with the triangle lrc, the edge lc is
//    not in the result, and is removed. The right is the mirror image.
//
//        d --- c                 d --- c
//        |   .'                  |
//        | .'             =>     |
//        l ------- r             l ------- r
//
// 2. Join the better of the two candidates to the far end of the base. That is the new base.
//
//        c         c'            c -.      c'
//        |         |      =>     |   `-.   |       if c' does not conflict with lrc
//        l ------- r             l -----`- r
//
// It ends when neither candidate is above the base, which is then the upper common tangent.
//
// All geometry comes from `predicates.for_base(l, r)`, which gives the tests for one base:
//   candidate(c)     computes what the other two need to know of the node c;
//   above(c)         whether l, r, c run counter-clockwise, which is false for l and r;
//   conflicts(d, c)  for c above the base, whether d is too, and conflicts with the triangle lrc.
// If a conflict is lying inside the circumcircle, the result is the Delaunay triangulation. If it
// is lying outside, it is the farthest-point triangulation. If nodes are planes, and a conflict is
// passing above the point where three meet, it is the dual of their upper envelope; and
// where planes can be hidden, hiding.hpp adds what it takes to remove them.
#pragma once

#include "support/assert.hpp"
#include "topology/mesh.hpp"

namespace nearfar::topology {

/// What a merge does about hidden nodes, where there can be none. `Hiding` is the other choice.
struct NoHiding {
  static void note_removal(Index /*edge*/) {}
  static void note_step(Index /*from*/, Index /*to*/) {}
  static bool runs_under(Index /*edge*/, int /*way*/) { return false; }
};

/// Adds cross edges above `base`, which runs from the left part to the right one, and removes the
/// edges that conflict. Returns the last cross edge, which runs the same way.
template <class Predicates, class Hider = NoHiding>
Index merge_upward(Mesh& mesh, Pool& pool, Predicates& predicates, Index base, Hider hider = {}) {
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
    const auto tests = predicates.for_base(l, r);
    auto on_left = tests.candidate(left.node);
    auto on_right = tests.candidate(right.node);
    const auto left_rival = tests.candidate(left.next_node);
    const auto right_rival = tests.candidate(right.next_node);

    // Step 1. Returns whether the side has a candidate above the base.
    const auto settle = [&](Side& side, auto& best, auto rival, const auto& side_from, int way) {
      const auto drop_best = [&] {
        hider.note_removal(side.edge);
        mesh.remove(side.edge, pool);
        side = side_from(side.next_edge);
        best = std::exchange(rival, tests.candidate(side.next_node));
      };
      while (!tests.above(best)) {
        if (!hider.runs_under(side.edge, way)) return false;
        drop_best();
      }
      while (tests.conflicts(rival, best)) drop_best();
      return true;
    };
    const bool has_left = settle(left, on_left, left_rival, left_side, 1);
    const bool has_right = settle(right, on_right, right_rival, right_side, -1);

    if (has_right && (!has_left || tests.conflicts(on_right, on_left))) {
      hider.note_step(r, right.node);
      r = right.node;
      const Index onward = mesh.oprev(twin(right.edge));
      base = mesh.connect({l, base}, {r, onward}, pool);
      right = right_side(onward);
    } else if (has_left) {
      hider.note_step(l, left.node);
      l = left.node;
      base = mesh.connect({l, twin(left.edge)}, mesh.slot_before(twin(base)), pool);
      left = left_side(mesh.onext(base));
    } else {
      return base;
    }
    NEARFAR_ASSERT(mesh.node(base) == l && mesh.far_node(base) == r);
    NEARFAR_ASSERT(mesh.has_triangle_on_right(base));
  }
}

}  // namespace nearfar::topology
