#include <array>
#include <stdexcept>
#include <utility>

#include "support/assert.hpp"
#include "support/disjoint_sets.hpp"
#include "topology/draft.hpp"
#include "topology/invariants.hpp"

namespace nearfar::topology {
namespace {

// An edge is at first only marked as gone, and stays in the rings of its faces. `renumber` then
// links the rings past all such edges in one pass, and closes the holes in the tables.
class Contraction {
 public:
  explicit Contraction(Draft& draft)
      : draft_(draft),
        rows_(draft.half_edges),
        same_vertex_(draft.vertices.size()),
        new_edge_(draft.edge_count(), 0) {}

  //     \         /           \ /
  //      u ----- v     =>      u       The vertex with the lower number stands for both.
  //     /         \           / \      An edge at infinity has no vertices to unite.
  void contract(Index edge) {
    new_edge_[edge] = no_index;
    const Index from = rows_[2 * edge].origin;
    NEARFAR_ASSERT((from == no_index) == (rows_[2 * edge + 1].origin == no_index));
    if (from != no_index) same_vertex_.unite(from, rows_[2 * edge + 1].origin);
  }

  void drop(std::span<const Index> faces) {
    if (faces.empty()) return;
    for (Index e = 0; e < rows_.size(); ++e) draft_.faces[rows_[e].face].half_edge = e;
    for (const Index face : faces) drop(face);
  }

  void renumber() {
    const Buffer<Index> new_vertex = renumber_vertices();
    Index count = 0;
    for (Index& edge : new_edge_) edge = edge == no_index ? no_index : count++;
    for (Index e = 0; e < rows_.size(); ++e) {
      if (gone(e)) continue;
      HalfEdgeRow& row = rows_[e];
      while (gone(row.next)) row.next = rows_[row.next].next;
    }
    for (Index e = 0; e < rows_.size(); ++e) {
      if (gone(e)) continue;
      const auto [origin, face, next] = rows_[e];
      rows_[renumbered(e)] = {origin == no_index ? no_index : new_vertex[origin], face,
                              renumbered(next)};
      if (!draft_.flanks.empty()) draft_.flanks[renumbered(e)] = draft_.flanks[e];
    }
    if (!draft_.flanks.empty()) draft_.flanks.resize(2 * std::size_t{count});
    rows_.resize(2 * std::size_t{count});
    renumber_edges_of(draft_.rays);
    renumber_edges_of(draft_.arcs);
  }

 private:
  [[nodiscard]] bool gone(Index e) const { return new_edge_[e / 2] == no_index; }
  [[nodiscard]] Index renumbered(Index e) const { return 2 * new_edge_[e / 2] + e % 2; }

  // The face's two edges coincide. The second goes, and the face's own half of the first takes the
  // place of `across` in the ring of the face B.
  //
  //                 A
  //      u ------------------- v
  //          <-- sides[0]                               A
  //             thin face           =>       u ------------------- v
  //            sides[1] -->                      <-- sides[0]
  //      u ------------------- v                        B
  //          <-- across     B
  void drop(Index face) {
    std::array<Index, 2> sides{};
    std::size_t count = 0;
    const Index first = draft_.faces[face].half_edge;
    Index e = first;
    do {
      if (!gone(e)) sides[count++ % 2] = e;
      e = rows_[e].next;
    } while (e != first);
    if (count == 0) return;
    if (count != 2) throw std::logic_error("nearfar: a face of no area has not two sides");

    HalfEdgeRow& across = rows_[twin(sides[1])];
    rows_[sides[0]].face = across.face;
    rows_[sides[0]].next = std::exchange(across.next, sides[0]);
    if (!draft_.flanks.empty()) draft_.flanks[sides[0]] = draft_.flanks[twin(sides[1])];
    new_edge_[sides[1] / 2] = no_index;
  }

  /// Keeps the lowest of each set of united vertices. Returns the new number of every vertex.
  Buffer<Index> renumber_vertices() {
    Buffer<Index> new_vertex(draft_.vertices.size(), no_index);
    for (const HalfEdgeRow& row : rows_) {
      if (row.origin != no_index) new_vertex[row.origin] = 0;
    }
    const bool has_radii = !draft_.radii.empty();
    Index count = 0;
    for (Index v = 0; v < new_vertex.size(); ++v) {
      if (new_vertex[v] == no_index) continue;
      if (const Index lowest = same_vertex_.find(v); lowest != v) {
        new_vertex[v] = new_vertex[lowest];
        continue;
      }
      draft_.vertices[count] = draft_.vertices[v];
      if (has_radii) draft_.radii[count] = draft_.radii[v];
      new_vertex[v] = count++;
    }
    draft_.vertices.resize(count);
    if (has_radii) draft_.radii.resize(count);
    return new_vertex;
  }

  template <class Note>
  void renumber_edges_of(std::vector<Note>& notes) const {
    for (Note& note : notes) note.edge = new_edge_[note.edge];
    std::erase_if(notes, [](const Note& note) { return note.edge == no_index; });
  }

  Draft& draft_;
  Buffer<HalfEdgeRow>& rows_;
  DisjointSets same_vertex_;
  Buffer<Index> new_edge_;  // `no_index` for an edge that is gone
};

}  // namespace

void contract(Draft& draft, std::span<const Index> short_edges, std::span<const Index> thin_faces) {
  if (short_edges.empty() && thin_faces.empty()) return;
  NEARFAR_ASSERT(is_linked(draft.half_edges));
  Contraction contraction(draft);
  for (const Index edge : short_edges) contraction.contract(edge);
  contraction.drop(thin_faces);
  contraction.renumber();
  NEARFAR_ASSERT(is_subdivision(draft));
}

}  // namespace nearfar::topology
