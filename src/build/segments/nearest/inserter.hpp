// Inserts one subsegment at a time into a graph. inserter.cpp says how.
#pragma once

#include <cstdint>
#include <vector>

#include "build/segments/nearest/conflicts.hpp"
#include "build/segments/nearest/graph.hpp"

namespace nearfar::segments {

/// Of a vertex. A `flooded` one is in conflict, and listed. A `fixed` one may not be removed.
enum class VertexState : std::uint8_t { unseen, kept, conflicting, flooded, fixed };

/// What all the inserters of one graph share. Between insertions no edge is spared, and each vertex
/// is unseen or fixed.
struct Marks {
  Buffer<VertexState> states;
  Buffer<std::uint8_t> is_spared;  ///< for each edge
};

class Inserter {
 public:
  /// The graph has rows for all subsegments already.
  Inserter(Graph& graph, const Features& features, Marks& marks);

  /// Fails, with nothing changed, where the subsegment conflicts with a fixed vertex.
  bool insert(Index subsegment);

  /// How many times it has looked at a vertex.
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  /// A half-edge that leaves the tree, with the labels on its two sides there.
  struct Leaf {
    Index half_edge;
    Label left;
    Label right;
  };

  HalfEdgeRow& row(Index e) { return graph_.row(e); }

  [[nodiscard]] bool origin_conflicts(const ConflictTest& test, Index e) const;
  VertexState state_of_origin(const ConflictTest& test, Index e);
  Index seed(const ConflictTest& test, const Subsegment& subsegment);
  bool flood(const ConflictTest& test, Index seed);
  void spare_middles(const ConflictTest& test);
  void trace_leaves();
  void close_face(Index subsegment);
  [[nodiscard]] bool is_closed(Label label) const;

  Graph& graph_;
  const Features& features_;
  VertexState* states_;
  std::uint8_t* is_spared_;
  std::size_t steps_ = 0;
  Index some_leaf_ = no_index;
  std::vector<Index> seen_;         // the vertices whose state is to be reset
  std::vector<Index> conflicting_;  // a half-edge from each; in `close_face`, the vertices
  std::vector<Index> inner_;        // one half of each inner edge of the tree, and then of the ring
  std::vector<Index> spared_;
  std::vector<Leaf> leaves_;
};

}  // namespace nearfar::segments
