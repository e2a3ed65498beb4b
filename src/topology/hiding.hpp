// The merge of two upper envelopes of planes, of which some may end up hidden.
//
// A node stands at the slope of its plane, and the mesh is the dual of the envelope. It is the
// lower hull of the points (slope, -height), so this is Preparata and Hong's merge of convex hulls.
// It adds three things to merge.hpp.
// 1. Where nodes lie in a row along the lower tangent, the tangent passes over the hidden ones.
// 2. An end of the base may have edges that run back under the newest triangle. They go.
// 3. A node that lost an edge and is not on the seam is hidden. So is all that still hangs on it.
//
// Ties are broken as if each plane were raised a little, and by far more than any that it outranks.
// If the planes rank in the order of their slopes, then none shows whose face would have no area.
#pragma once

#include <array>
#include <concepts>
#include <vector>

#include "topology/merge.hpp"
#include "topology/tangent.hpp"

namespace nearfar::topology {

/// Planes of different slopes. All tests are exact.
template <class P>
concept PlaneSet = requires(const P planes, Index node) {
  // Of three slopes.
  { planes.orientation(node, node, node) } -> std::same_as<int>;
  // The order of two slopes, by x and then y.
  { planes.precedes(node, node) } -> std::same_as<bool>;
  // For three slopes counter-clockwise: 1 where the fourth plane passes above the point where those
  // meet, 0 through it, and -1 below.
  { planes.passes_above(node, node, node, node) } -> std::same_as<int>;
  // For three slopes in a row: the same of the middle plane, and the line where the others meet.
  { planes.passes_between(node, node, node) } -> std::same_as<int>;
  { planes.outranks(node, node) } -> std::same_as<bool>;
};

/// `passes_above`, with a tie broken. Raising d puts it above. Raising one of the three lifts their
/// common plane of slopes at d, or lowers it, as d is on its side of the other two or not.
template <PlaneSet Planes>
bool shows_above(const Planes& planes, Index a, Index b, Index c, Index d) {
  if (const int sign = planes.passes_above(a, b, c, d); sign != 0) return sign > 0;
  const std::array corners{a, b, c};
  Index decider = d;
  bool shows = true;
  for (std::size_t i = 0; i < 3; ++i) {
    if (!planes.outranks(corners[i], decider)) continue;
    const int side = planes.orientation(d, corners[(i + 1) % 3], corners[(i + 2) % 3]);
    if (side == 0) continue;
    decider = corners[i];
    shows = side < 0;
  }
  return shows;
}

template <PlaneSet Planes>
bool shows_between(const Planes& planes, Index a, Index middle, Index b) {
  const int sign = planes.passes_between(a, middle, b);
  return sign != 0 ? sign > 0 : planes.outranks(middle, a) && planes.outranks(middle, b);
}

/// The first and the last cross edge of a merge. Both run from left to right.
struct Seam {
  Index bottom;
  Index top;
};

/// One merge. The mesh must track its nodes.
template <PlaneSet Planes, class MarkOf>
class Hiding {
 public:
  /// `mark_of(node)` is a reference to a number of the node's own, none of which is `stamp` yet.
  /// `suspects` is empty, and is lent for its memory.
  Hiding(Mesh& mesh, Pool& pool, const Planes& planes, MarkOf mark_of, Index stamp,
         std::vector<Index>& suspects)
      : mesh_(mesh),
        pool_(pool),
        planes_(planes),
        mark_of_(mark_of),
        stamp_(stamp),
        suspects_(suspects) {}

  /// From the last corner of the left part and the first of the right.
  template <class Predicates>
  Seam merge(Corner left, Corner right, const Predicates& predicates) {
    const Index bottom = connect_past_hidden(lower_tangent(mesh_, left, right, planes_));
    mark_of_(mesh_.node(bottom)) = mark_of_(mesh_.far_node(bottom)) = stamp_;
    const Index top = merge_upward(mesh_, pool_, predicates, bottom, *this);
    while (!suspects_.empty()) {
      const Index node = suspects_.back();
      suspects_.pop_back();
      while (mark_of_(node) != stamp_ && mesh_.departure(node) != no_index)
        remove(mesh_.departure(node));
    }
    return {bottom, top};
  }

  void note_removal(Index edge) const { suspects_.push_back(mesh_.far_node(edge)); }

  /// An end of the base has moved on.
  void note_step(Index from, Index to) {
    former_ = from;
    mark_of_(to) = stamp_;
  }

  /// For the first edge of an end, where that does not lead above the base: whether it starts into
  /// the newest triangle. `way` is 1 at the left end and -1 at the right.
  [[nodiscard]] bool runs_under(Index edge, int way) const {
    const Index end = mesh_.far_node(edge);
    return former_ != no_index && end != former_ &&
           way * planes_.orientation(mesh_.node(edge), former_, end) > 0;
  }

 private:
  void remove(Index edge) const {
    note_removal(edge);
    mesh_.remove(edge, pool_);
  }

  /// Whether `edge` leads on from `end` along the tangent from `other`, and `end` is then hidden.
  [[nodiscard]] bool leads_past(Index other, Index end, Index edge) const {
    if (edge == no_index) return false;
    const Index next = mesh_.far_node(edge);
    return planes_.orientation(other, end, next) == 0 &&
           planes_.precedes(other, end) == planes_.precedes(end, next) &&
           !shows_between(planes_, other, end, next);
  }

  Index connect_past_hidden(Tangent tangent) {
    std::array<Index, 2> back{no_index, no_index};  // the edges by which the two ends came
    for (;;) {
      if (leads_past(tangent.right.node, tangent.left.node, tangent.left.after)) {
        back[0] = twin(tangent.left.after);
        tangent.advance_left(mesh_);
      } else if (leads_past(tangent.left.node, tangent.right.node, tangent.right.out)) {
        back[1] = twin(tangent.right.out);
        tangent.advance_right(mesh_);
      } else {
        break;
      }
    }
    const Index base = tangent.connect(mesh_, pool_);
    for (const Index edge : back) {
      if (edge != no_index) remove(edge);
    }
    return base;
  }

  Mesh& mesh_;
  Pool& pool_;
  const Planes& planes_;
  MarkOf mark_of_;
  Index stamp_;
  std::vector<Index>& suspects_;
  Index former_ = no_index;  // the corner of the newest triangle that is no end of the base
};

}  // namespace nearfar::topology
