// Inserts the open subsegments one by one, after Held's VRONI and Karavelas's segment Delaunay
// graph.
//
// What the new face covers of the old diagram is a tree. Its k vertices and k - 1 edges are used
// again for the k + 2 that close the face round the gap.
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "build/segments/nearest/graph.hpp"

namespace nearfar::segments {
namespace {

class Inserter {
 public:
  Inserter(Graph& graph, const Features& features)
      : graph_(graph),
        features_(features),
        half_edge_of_(features.count()),
        state_(graph.errors.size(), State::unseen),
        is_spared_(graph.errors.size() / 2 * 3),
        vertex_count_(to_index(graph.draft.half_edges.size() / 3)) {
    for (Index e = 0; e < graph.draft.half_edges.size(); ++e) half_edge_of_[row(e).face / 2] = e;
  }

  void insert(Index subsegment) {
    check_interrupt();
    const Features::ConflictTest conflicts(features_, subsegment);
    const Label label = features_.left_of(subsegment);
    flood(conflicts, seed(conflicts, features_.subsegment(label)));
    if (inner_.size() + 1 != covered_.size()) spare_middles(conflicts);
    trace_leaves();
    for (const Index vertex : seen_) state_[vertex] = State::unseen;
    for (const Index edge : spared_) is_spared_[edge] = false;
    close_face(label);
    seen_.clear();
    covered_.clear();
    inner_.clear();
    spared_.clear();
  }

 private:
  enum class State : std::uint8_t { unseen, kept, covered, flooded };

  /// A half-edge that leaves the tree, with the labels on its two sides there.
  struct Leaf {
    Index half_edge;
    Label left;
    Label right;
  };

  HalfEdgeRow& row(Index e) { return graph_.row(e); }

  State state_of_origin(const Features::ConflictTest& conflicts, Index e) {
    const Index vertex = row(e).origin;
    if (state_[vertex] == State::unseen) {
      const int quick = conflicts.filter(graph_.disk(vertex));
      const bool covered = quick != 0 ? quick > 0 : conflicts.in_conflict(graph_.origin(e));
      state_[vertex] = covered ? State::covered : State::kept;
      seen_.push_back(vertex);
    }
    return state_[vertex];
  }

  /// A half-edge from a covered vertex. The faces of both ends have one, and one face may be huge,
  /// so they are searched in step.
  Index seed(const Features::ConflictTest& conflicts, const Subsegment& subsegment) {
    const Index first = half_edge_of_[subsegment.from];
    std::array walkers{first, half_edge_of_[subsegment.to]};
    do {
      for (Index& e : walkers) {
        if (state_of_origin(conflicts, e) == State::covered) return e;
        e = row(e).next;
      }
    } while (walkers[0] != first);
    throw std::logic_error("nearfar: a subsegment covers no vertex");
  }

  /// Finds the covered vertices, each by a half-edge from it, and the edges between them.
  void flood(const Features::ConflictTest& conflicts, Index seed) {
    state_[row(seed).origin] = State::flooded;
    covered_.push_back(seed);
    for (std::size_t i = 0; i < covered_.size(); ++i) {
      Index e = covered_[i];
      for (int turn = 0; turn < 3; ++turn, e = graph_.draft.next_at_vertex(e)) {
        const State beyond = state_of_origin(conflicts, twin(e));
        if (beyond == State::kept) {
          some_leaf_ = e;
          continue;
        }
        if (e % 2 == 0) inner_.push_back(e);
        if (beyond == State::covered) {
          state_[row(twin(e)).origin] = State::flooded;
          covered_.push_back(twin(e));
          __builtin_prefetch(&row(row(e).next));
        }
      }
    }
  }

  /// The edges found have a cycle, so some of them leave the new face and come back.
  void spare_middles(const Features::ConflictTest& conflicts) {
    std::erase_if(inner_, [&](Index e) {
      if (!conflicts.spares_middle(row(e).face, graph_.trio(e)[2], graph_.origin(e),
                                   graph_.origin(twin(e)))) {
        return false;
      }
      spared_.push_back(e / 2);
      is_spared_[e / 2] = true;
      some_leaf_ = e;
      return true;
    });
    if (inner_.size() + 1 != covered_.size()) {
      throw std::logic_error("nearfar: what a subsegment covers is not a tree");
    }
  }

  /// Clockwise round the tree.
  void trace_leaves() {
    leaves_.clear();
    Index e = some_leaf_;
    do {
      const Index onward = graph_.draft.next_at_vertex(e);
      leaves_.push_back({e, row(e).face, row(onward).face});
      e = onward;
      while (state_[row(twin(e)).origin] == State::flooded && !is_spared_[e / 2]) {
        e = row(e).next;
      }
    } while (e != some_leaf_);
  }

  //          leaf i          leaf i + 1
  //             \    outer     /
  //      vertex i ----------> vertex i + 1
  //                <----------
  //              inner, with the new face on its left
  void close_face(Label label) {
    for (Index& vertex : covered_) vertex = row(vertex).origin;
    covered_.insert(covered_.end(), {vertex_count_, vertex_count_ + 1});
    vertex_count_ += 2;
    const Index fresh = to_index(graph_.draft.half_edges.size());
    graph_.draft.half_edges.resize(fresh + 6);
    inner_.insert(inner_.end(), {fresh, fresh + 2, fresh + 4});

    // Going clockwise, the left side starts after the edge with `from`, and the right after `to`.
    const Label from = 2 * features_.subsegment(label).from;
    const Label to = 2 * features_.subsegment(label).to;
    const auto side_after = [&](const Leaf& leaf, Label side) {
      return leaf.right == from ? label : leaf.right == to ? label + 1 : side;
    };
    Label side = label;
    for (const Leaf& leaf : leaves_) side = side_after(leaf, side);

    const std::size_t count = leaves_.size();
    for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
      const Leaf& leaf = leaves_[i];
      const Index vertex = covered_[i];
      const Index outer = inner_[i];
      row(leaf.half_edge).origin = vertex;
      row(twin(leaf.half_edge)).next = outer;
      row(outer) = {vertex, leaf.right, leaves_[i + 1 == count ? 0 : i + 1].half_edge};
      row(twin(inner_[before])) = {vertex, side,
                                   twin(inner_[before == 0 ? count - 1 : before - 1])};
      half_edge_of_[leaf.right / 2] = outer;
      graph_.set_disk(vertex, features_.estimate({leaf.right, leaf.left, side}));
      side = side_after(leaf, side);
    }
  }

  Graph& graph_;
  const Features& features_;
  Buffer<Index> half_edge_of_;  // for each feature; only those of nodes are read
  Buffer<State> state_;
  std::vector<bool> is_spared_;  // for each edge
  Index vertex_count_;
  Index some_leaf_ = no_index;
  std::vector<Index> seen_;
  std::vector<Index> covered_;
  std::vector<Index> inner_;
  std::vector<Index> spared_;
  std::vector<Leaf> leaves_;
};

}  // namespace

void insert_subsegments(Graph& graph, const Features& features) {
  Inserter inserter(graph, features);
  for (Index i = 0; i < features.arrangement().subsegments.size(); ++i) inserter.insert(i);
}

}  // namespace nearfar::segments
