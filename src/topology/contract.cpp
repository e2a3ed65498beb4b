#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "support/assert.hpp"
#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"
#include "support/renumbering.hpp"
#include "topology/draft.hpp"
#include "topology/invariants.hpp"

namespace nearfar::topology {
namespace {

/// The new number of the first half-edge that stays, from e onward round its face.
struct Heirs {
  const HalfEdgeRow* rows;
  Renumbering::View edges;

  Index operator()(Index e) const {
    while (edges.is_dropped(e / 2)) e = rows[e].next;
    return 2 * edges[e / 2] + e % 2;
  }
};

/// Those from `begin` on that stay.
void renumber_rows(std::span<HalfEdgeRow> rows, Index begin, const Index* new_vertex,
                   Heirs heir_of) {
  for (Index e = begin; e < rows.size(); e += 2) {
    if (heir_of.edges.is_dropped(e / 2)) continue;
    for (HalfEdgeRow& row : rows.subspan(e, 2)) {
      if (row.origin != no_index) row.origin = new_vertex[row.origin];
      row.next = heir_of(row.next);
    }
  }
}

// An edge is at first only marked as gone, and stays in the rings of its faces. `renumber` then
// links the rings past all such edges in one pass, and closes the holes in the tables.
class Contraction {
 public:
  explicit Contraction(Draft& draft)
      : draft_(draft),
        rows_(draft.half_edges),
        same_vertex_(draft.vertices.size()),
        edges_(draft.edge_count()) {}

  //     \         /           \ /
  //      u ----- v     =>      u       The vertex with the lower number stands for both.
  //     /         \           / \      An edge at infinity has no vertices to unite.
  void contract(Index edge) {
    edges_.drop(edge);
    const Index from = rows_[2 * edge].origin;
    NEARFAR_ASSERT((from == no_index) == (rows_[2 * edge + 1].origin == no_index));
    if (from != no_index) same_vertex_.unite(from, rows_[2 * edge + 1].origin);
  }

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
  void drop_face_of(Index first) {
    std::array<Index, 2> sides{};
    std::size_t count = 0;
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
    edges_.drop(sides[1] / 2);
  }

  void renumber(std::span<const Index> lone_vertices) && {
    Buffer<Index> new_vertex;
    const auto number_vertices = [&] { new_vertex = renumber_vertices(lone_vertices); };
    if (rows_.size() < worth_a_task) {
      number_vertices();
      edges_.close_up();
    } else {
      in_parallel(number_vertices, [&] { edges_.close_up(); });
    }
    // This changes only rows that stay, and follows only the links of those that are gone.
    const Heirs heir_of{rows_.data(), edges_.view()};
    for_blocks(rows_.size(), 8192, [&](std::size_t begin, std::size_t end) {
      renumber_rows(std::span(rows_).first(end), to_index(begin), new_vertex.data(), heir_of);
    });
    for_each_index(draft_.has_first_half_edges ? draft_.faces.size() : 0, [&](std::size_t face) {
      Index& first = draft_.faces[face].half_edge;
      if (first != no_index) first = heir_of(first);
    });
    edges_.apply_to<2>(rows_);
    if (!draft_.flanks.empty()) edges_.apply_to<2>(draft_.flanks);
    renumber_edges_of(draft_.rays);
    renumber_edges_of(draft_.arcs);
  }

 private:
  static constexpr std::size_t worth_a_task = 1 << 16;

  [[nodiscard]] bool gone(Index e) const { return edges_.is_dropped(e / 2); }

  /// Keeps the lowest of each set of united vertices. Returns the new number of every vertex.
  Buffer<Index> renumber_vertices(std::span<const Index> lone_vertices) {
    Buffer<Index> number = std::move(same_vertex_).parents();  // each turns into a new number
    for (const Index vertex : lone_vertices) number[vertex] = no_index;
    const bool has_radii = !draft_.radii.empty();
    Index count = 0;
    for (Index v = 0; v < number.size(); ++v) {
      const Index parent = std::exchange(number[v], count);
      number[v] = number[std::min(parent, v)];
      draft_.vertices[count] = draft_.vertices[v];
      if (has_radii) draft_.radii[count] = draft_.radii[v];
      count += static_cast<Index>(parent == v);
    }
    draft_.vertices.resize(count);
    if (has_radii) draft_.radii.resize(count);
    return number;
  }

  template <class Note>
  void renumber_edges_of(Buffer<Note>& notes) const {
    std::erase_if(notes, [&](const Note& note) { return edges_.is_dropped(note.edge); });
    for (Note& note : notes) note.edge = edges_[note.edge];
  }

  Draft& draft_;
  Buffer<HalfEdgeRow>& rows_;
  DisjointSets same_vertex_;
  Renumbering edges_;
};

}  // namespace

void contract(Draft& draft, std::span<const Index> short_edges, std::span<const Index> thin_faces,
              std::span<const Index> lone_vertices) {
  if (short_edges.empty() && thin_faces.empty() && lone_vertices.empty()) return;
  NEARFAR_ASSERT(is_linked(draft.half_edges));
  Contraction contraction(draft);
  for (const Index edge : short_edges) contraction.contract(edge);
  for (const Index half_edge : thin_faces) contraction.drop_face_of(half_edge);
  std::move(contraction).renumber(lone_vertices);
  NEARFAR_ASSERT(is_subdivision(draft));
}

}  // namespace nearfar::topology
