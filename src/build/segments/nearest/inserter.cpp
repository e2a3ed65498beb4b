// Inserts a subsegment, in the manner of Held and of Karavelas.
//
// The conflict region of a subsegment is the part of the old diagram's edges that falls inside its
// new face. It is connected, because no old face is cut in two, and has no cycle, because none is
// swallowed. So it is a tree. It has a vertex (see `seed`), so an edge with no end in conflict is
// wholly outside it, and one with one end in conflict is cut once. Neither needs a test. An edge
// with both ends in conflict is wholly inside, unless it lies on a cycle of such edges, since
// otherwise a gap in it would cut the tree in two. An insertion has four steps:
// 1. `seed` finds one vertex in conflict, on the face of one of the subsegment's ends.
// 2. `flood` finds the rest from there, and the edges between them.
// 3. If those edges have a cycle, `spare_middles` finds the ones that leave the face and come back.
// 4. `trace_leaves` lists the edges that lead out of the tree, and `close_face` cuts each at a new
//    vertex and joins these vertices in a ring.
//
//       `.         .'              `.         .'
//         `.     .'                  o-------o          x  a vertex in conflict
//           x---x          =>        | ===== |          o  a new vertex
//         .'     `.                  o-------o          =  the subsegment
//       .'         `.              .'         `.
//
// A tree of k vertices has k - 1 inner edges and k + 2 leaves. So the ring takes over the tree's
// rows, and two vertices and three edges more.
#include "build/segments/nearest/inserter.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/assert.hpp"

namespace nearfar::segments {

Inserter::Inserter(Graph& graph, const Features& features, Marks& marks)
    : graph_(graph),
      features_(features),
      states_(marks.states.data()),
      is_spared_(marks.is_spared.data()) {}

bool Inserter::insert(Index subsegment) {
  const ConflictTest test(features_, subsegment);
  const Label label = features_.left_of(subsegment);
  const Index first = seed(test, features_.subsegment(label));
  const bool fits = first != no_index && flood(test, first);
  if (fits) {
    if (inner_.size() + 1 != conflicting_.size()) spare_middles(test);
    trace_leaves();
    NEARFAR_ASSERT(leaves_.size() == conflicting_.size() + 2);  // as for a tree
    close_face(subsegment);
    NEARFAR_ASSERT(is_closed(label));
  }
  for (const Index vertex : seen_) states_[vertex] = VertexState::unseen;
  for (const Index edge : spared_) is_spared_[edge] = 0;
  steps_ += seen_.size();
  seen_.clear();
  conflicting_.clear();
  inner_.clear();
  spared_.clear();
  return fits;
}

bool Inserter::origin_conflicts(const ConflictTest& test, Index e) const {
  const int quick = test.filter(graph_.disk(graph_.row(e).origin));
  NEARFAR_ASSERT(quick == 0 || (quick > 0) == test.in_conflict(graph_.origin(e)));
  return quick != 0 ? quick > 0 : test.in_conflict(graph_.origin(e));
}

VertexState Inserter::state_of_origin(const ConflictTest& test, Index e) {
  const Index vertex = row(e).origin;
  if (states_[vertex] != VertexState::unseen) return states_[vertex];
  seen_.push_back(vertex);
  return states_[vertex] = origin_conflicts(test, e) ? VertexState::conflicting : VertexState::kept;
}

// A half-edge from a vertex in conflict. The faces of both ends have one, and one face may be
// huge, so they are searched in step.
///
// The circles of the vertices of an end's face all pass through that end. Suppose that the
// subsegment left it outside all their disks. Then it would start in the pocket between two
// neighbouring disks and the feature that both touch. The disks along the edge between those two
// vertices cover the pocket and are empty, so the other end is not in it. But the subsegment
// cannot get out: it meets no feature, and a ray from a point of a circle that starts outside
// the disk stays outside.
//
// So it gives `no_index` only where those vertices are fixed.
Index Inserter::seed(const ConflictTest& test, const Subsegment& subsegment) {
  const Index first = graph_.half_edge_of[subsegment.from];
  std::array walkers{first, graph_.half_edge_of[subsegment.to]};
  do {
    for (Index& e : walkers) {
      if (state_of_origin(test, e) == VertexState::conflicting) return e;
      e = row(e).next;
    }
    ++steps_;
  } while (walkers[0] != first);
  return no_index;
}

// Finds the vertices in conflict, each by a half-edge from it, and the edges between them. Fails if
// one of them is fixed.
bool Inserter::flood(const ConflictTest& test, Index seed) {
  const auto follow = [&](Index e) {
    const VertexState beyond = state_of_origin(test, twin(e));
    if (beyond == VertexState::conflicting) {
      states_[row(twin(e)).origin] = VertexState::flooded;
      conflicting_.push_back(twin(e));
      inner_.push_back(e & ~1U);
      __builtin_prefetch(&row(row(e).next));
    } else if (beyond == VertexState::flooded) {
      if (e % 2 == 0) inner_.push_back(e);  // it closes a cycle, and is met from both ends
    } else {
      some_leaf_ = e;
    }
    return beyond != VertexState::fixed || !origin_conflicts(test, twin(e));
  };
  states_[row(seed).origin] = VertexState::flooded;
  conflicting_.push_back(seed);
  if (!follow(seed)) return false;
  for (std::size_t visited = 0; visited < conflicting_.size();) {  // `follow` adds to it
    const Index second = graph_.draft.next_at_vertex(conflicting_[visited++]);
    const Index third = graph_.draft.next_at_vertex(second);
    graph_.prefetch_disk(row(twin(third)).origin);
    if (!follow(second) || !follow(third)) return false;
  }
  return true;
}

// The edges found have a cycle, so some of them leave the new face and come back. Each of
// those counts as two leaves, and gets a new vertex near each end.
///
//           .-----.                      .-----.
//     --.  (  node )  .--          --.  o  node o  .--      The arc over the node is spared.
//        `-x-------x-'       =>       o  `-----'  o         With the two true leaves, that
//                                     |           |         makes four new vertices.
//        =============                =============
void Inserter::spare_middles(const ConflictTest& test) {
  std::erase_if(inner_, [&](Index e) {
    if (!test.spares_middle(row(e).face, graph_.trio(e)[2], graph_.origin(e),
                            graph_.origin(twin(e)))) {
      return false;
    }
    spared_.push_back(e / 2);
    is_spared_[e / 2] = 1;
    some_leaf_ = e;
    return true;
  });
  if (inner_.size() + 1 != conflicting_.size()) {
    throw std::logic_error("nearfar: a conflict region is not a tree");
  }
}

// Lists the leaves by walking clockwise round the tree.
void Inserter::trace_leaves() {
  leaves_.clear();
  Index e = some_leaf_;
  do {
    const Index onward = graph_.draft.next_at_vertex(e);
    leaves_.push_back({e, row(e).face, row(onward).face});
    e = onward;
    while (states_[row(twin(e)).origin] == VertexState::flooded && is_spared_[e / 2] == 0) {
      e = row(e).next;
    }
  } while (e != some_leaf_);
}

//          leaf i          leaf i + 1
//             |    outer     |
//      vertex i ----------> vertex i + 1
//               <----------
//           its twin, with the new face on its left
void Inserter::close_face(Index subsegment) {
  const Label label = features_.left_of(subsegment);
  // The lists of the tree become those of the ring.
  std::vector<Index>& ring_vertices = conflicting_;
  std::vector<Index>& ring_edges = inner_;
  for (Index& vertex : ring_vertices) vertex = row(vertex).origin;
  // With f features, infinity among them, there are 2 (f - 2) vertices and 3 (f - 2) edges. So each
  // subsegment has rows of its own to add, whenever it comes.
  const Index earlier = label / 2 - 2;
  for (const Index i : {0U, 1U}) ring_vertices.push_back(2 * earlier + i);
  for (const Index i : {0U, 2U, 4U}) ring_edges.push_back(6 * earlier + i);
  graph_.half_edge_of[label / 2] = twin(ring_edges.back());

  // Going clockwise, the left side starts after the edge with `from`, and the right after `to`.
  const Label from = 2 * features_.subsegment(label).from;
  const Label to = 2 * features_.subsegment(label).to;
  const auto side_after = [&](const Leaf& leaf, Label side) {
    return leaf.right == from ? label : leaf.right == to ? label + 1 : side;
  };
  Label side = label;  // one lap finds the side on which the first leaf lies
  for (const Leaf& leaf : leaves_) side = side_after(leaf, side);

  const std::size_t count = leaves_.size();
  for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
    const Leaf& leaf = leaves_[i];
    const Index vertex = ring_vertices[i];
    const Index outer = ring_edges[i];
    row(leaf.half_edge).origin = vertex;
    row(twin(leaf.half_edge)).next = outer;
    row(outer) = {vertex, leaf.right, leaves_[i + 1 == count ? 0 : i + 1].half_edge};
    row(twin(ring_edges[before])) = {vertex, side,
                                     twin(ring_edges[before == 0 ? count - 1 : before - 1])};
    graph_.half_edge_of[leaf.right / 2] = outer;
    graph_.set_disk(vertex, features_.estimate({leaf.right, leaf.left, side}));
    side = side_after(leaf, side);
  }
}

// Whether the new ring is linked as in the drawing above, and borders both its nodes once.
bool Inserter::is_closed(Label label) const {
  int ends = 0;
  for (const Index outer : inner_) {
    const HalfEdgeRow& own = graph_.row(twin(outer));
    const HalfEdgeRow& other = graph_.row(outer);
    if (own.face / 2 != label / 2 || graph_.row(own.next).origin != other.origin ||
        graph_.row(other.next).origin != own.origin ||
        graph_.row(other.next).face / 2 != other.face / 2) {
      return false;
    }
    ends += features_.ends_at(label, other.face) ? 1 : 0;
  }
  return ends == 2;
}

}  // namespace nearfar::segments
