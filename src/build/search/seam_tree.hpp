// Finds the highest of some planes over a place, by the seams of the merges that build their
// envelope.
//
// The slopes of the right half come after those of the left, so along x the right half's envelope
// gains on the left's all the time. The seam, where they are equal, thus rises in y. A binary
// search finds its edge at the height of the query, and the two planes of that edge tell which half
// wins. Slopes that differ in y alone count as if x were tilted a little toward y.
#pragma once

#include <algorithm>
#include <vector>

#include "exact/stages.hpp"
#include "topology/sorted_envelope.hpp"

namespace nearfar::search {

/// `Planes` is a `topology::PlaneSet` in the order of its slopes, which also has
///   size()                     the number of planes;
///   site(node)
///   compare_heights(a, b, p)   the exact sign of the height of a less that of b;
///   meeting_point<N>(a, b, c)  in any arithmetic.
template <topology::PlaneSet Planes>
class SeamTree {
 public:
  static constexpr Index most_to_scan = 16;

  explicit SeamTree(const Planes& planes) : planes_(planes) {
    if (planes_.size() <= most_to_scan) return;
    seams_.resize(planes_.size() / spacing + 1);
    topology::triangulate_sorted(
        planes_.size(), planes_,
        [this](topology::Halves nodes, const topology::Mesh& mesh, topology::Seam seam) {
          if (nodes.size() > most_to_scan)
            seams_[nodes.middle() / spacing] = edges_of(mesh, seam, nodes.middle());
        });
  }

  /// The lowest site of the planes that are highest there.
  [[nodiscard]] Index owner(Point place) const { return owner({0, planes_.size()}, place); }

 private:
  /// The middles of two merges that are kept lie at least this far apart.
  static constexpr Index spacing = most_to_scan / 2;

  struct SeamEdge {
    Index left;
    Index right;
  };

  static std::vector<SeamEdge> edges_of(const topology::Mesh& mesh, topology::Seam seam,
                                        Index middle) {
    std::vector<SeamEdge> edges;
    for (Index e = seam.bottom;;
         e = mesh.far_node(mesh.onext(e)) >= middle ? mesh.onext(e) : twin(mesh.oprev(twin(e)))) {
      edges.push_back({mesh.node(e), mesh.far_node(e)});
      if (e == seam.top) return {edges.begin(), edges.end()};  // with no room to spare
    }
  }

  /// Whether the seam passes from `edge` to `next` before it reaches the height of the place.
  [[nodiscard]] bool turns_below(SeamEdge edge, SeamEdge next, Point place) const {
    const Index third = next.left != edge.left ? next.left : next.right;
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      const exact::Vec<N> lead =
          planes_.template meeting_point<N>(edge.left, edge.right, third) - place;
      const int up = stage.sign(lead.y);
      return up != 0 ? up < 0 : stage.sign(lead.x) > 0;
    });
  }

  [[nodiscard]] Index owner(topology::Halves nodes, Point place) const {
    while (nodes.size() > most_to_scan) {
      const std::vector<SeamEdge>& seam = seams_[nodes.middle() / spacing];
      const SeamEdge edge =
          *std::partition_point(seam.begin(), seam.end() - 1,
                                [&](const SeamEdge& e) { return turns_below(e, (&e)[1], place); });
      const int lead = planes_.compare_heights(edge.left, edge.right, place);
      if (lead == 0) return std::min(owner(nodes.left(), place), owner(nodes.right(), place));
      nodes = lead > 0 ? nodes.left() : nodes.right();
    }
    Index best = nodes.first;
    for (Index node = best + 1; node < nodes.last; ++node) {
      const int lead = planes_.compare_heights(node, best, place);
      if (lead != 0 ? lead > 0 : planes_.site(node) < planes_.site(best)) best = node;
    }
    return planes_.site(best);
  }

  Planes planes_;
  std::vector<std::vector<SeamEdge>> seams_;
};

}  // namespace nearfar::search
