// Guibas and Stolfi's merge, which sews two triangulations together from a first edge upward.
//
//          c   a candidate: a neighbour of either end of the base
//         / .
//        /    .
//       l ----- r   the base
//
// The geometry comes from a judge. `judge.over(l, r)` gives a view of one base, on which
//   probe(c)     gathers what the other two need to know of the node c;
//   above(c)     tells whether l, r, c run counter-clockwise, and is false for l and r;
//   beats(d, c)  tells, for two probes above the base, whether d spoils the triangle l, r, c.
// With the in-circle test this gives the Delaunay triangulation. With its reverse it gives the
// farthest-point triangulation, and with a test on planes their upper envelope.
#pragma once

#include "topology/mesh.hpp"

namespace nearfar::topology {

/// Adds cross edges above `base`, which runs from the left part to the right one, and removes the
/// edges that they spoil. Returns the last cross edge, which runs the same way.
template <class Judge>
Index merge_upward(Mesh& mesh, Pool& pool, Judge& judge, Index base) {
  for (;;) {
    const auto view = judge.over(mesh.node(base), mesh.far_node(base));

    // Turns `edge` away from the base for as long as the next one is better.
    const auto settle = [&](Index& edge, auto& best, const auto& turn) {
      if (!view.above(best)) return false;
      for (;;) {
        const Index next = turn(edge);
        const auto rival = view.probe(mesh.far_node(next));
        if (!view.above(rival) || !view.beats(rival, best)) return true;
        mesh.remove(edge, pool);
        edge = next;
        best = rival;
      }
    };
    Index left = mesh.onext(base);
    Index right = mesh.oprev(twin(base));
    auto on_left = view.probe(mesh.far_node(left));
    auto on_right = view.probe(mesh.far_node(right));
    const bool has_left = settle(left, on_left, [&](Index e) { return mesh.onext(e); });
    const bool has_right = settle(right, on_right, [&](Index e) { return mesh.oprev(e); });

    if (has_right && (!has_left || view.beats(on_right, on_left))) {
      base = mesh.connect(mesh.gap_after(base), mesh.gap_before(twin(right)), pool);
    } else if (has_left) {
      base = mesh.connect(mesh.gap_after(twin(left)), mesh.gap_before(twin(base)), pool);
    } else {
      return base;
    }
  }
}

}  // namespace nearfar::topology
