// Turns a triangulation into its dual, in place. The half-edge from node a to node b becomes the
// one with face a on its left and face b on its right.
#pragma once

#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "support/parallel.hpp"
#include "topology/draft.hpp"
#include "topology/mesh.hpp"

namespace nearfar::topology {

/// Marks the half-edges that come from infinity, and lists their edges in `draft.rays`.
inline void open_outer_region(Draft& draft, Index outer) {
  auto& rows = draft.half_edges;
  for (Index e = outer; e != no_index && rows[e].origin != no_index; e = draft.next_at_vertex(e)) {
    rows[e].origin = no_index;
    if (rows[twin(e)].origin != no_index) draft.rays.push_back({e / 2, {}, {}});
  }
}

/// Numbers the vertices, calls `reserve(count)`, and then `place(vertex, a, b, c)` for each, with
/// its three nodes counter-clockwise. A triangle is met at the lowest of its half-edges.
template <class Reserve, class Place>
void number_vertices(Draft& draft, const Reserve& reserve, const Place& place) {
  constexpr std::size_t block = 1 << 14;
  HalfEdgeRow* const rows = draft.half_edges.data();
  const std::size_t count = draft.half_edges.size();

  // A bit for each half-edge, because a branch here would be a coin toss.
  Buffer<std::uint64_t> lowest(block_count(count, 64));
  std::vector<Index> first_vertex(block_count(count, block) + 1, 0);
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    int found = 0;
    for (std::size_t word = begin; word < end; word += 64) {
      std::uint64_t bits = 0;
      for (Index e = to_index(word); e < std::min(end, word + 64); ++e) {
        const Index second = rows[twin(e)].next;
        const Index third = rows[twin(second)].next;
        const bool inner = rows[e].origin != no_index;
        bits |= static_cast<std::uint64_t>(inner & (e < std::min(second, third))) << (e - word);
      }
      lowest[word / 64] = bits;
      found += std::popcount(bits);
    }
    first_vertex[begin / block + 1] = static_cast<Index>(found);
  });
  std::partial_sum(first_vertex.begin(), first_vertex.end(), first_vertex.begin());

  reserve(first_vertex.back());
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    Index vertex = first_vertex[begin / block];
    for (std::size_t word = begin; word < end; word += 64) {
      for (std::uint64_t bits = lowest[word / 64]; bits != 0; bits &= bits - 1) {
        const Index e = to_index(word + static_cast<unsigned>(std::countr_zero(bits)));
        const Index second = rows[twin(e)].next;
        const Index third = rows[twin(second)].next;
        rows[e].origin = rows[second].origin = rows[third].origin = vertex;
        place(vertex++, rows[e].face, rows[third].face, rows[second].face);
      }
    }
  });
}

/// The bounded edges for which `tied(a, b, c, d)` holds. The nodes a, b, c are those of one end,
/// counter-clockwise, and d is the third node of the other end.
template <class Tied>
std::vector<Index> tied_edges(const Draft& draft, const Tied& tied) {
  const auto& rows = draft.half_edges;
  const auto beyond = [&](Index e) { return rows[twin(draft.next_at_vertex(e))].face; };
  return select_indices(draft.edge_count(), [&](Index edge) {
    const Index e = 2 * edge;
    return rows[e].origin != no_index && rows[e + 1].origin != no_index &&
           tied(rows[e].face, rows[e + 1].face, beyond(e + 1), beyond(e));
  });
}

}  // namespace nearfar::topology
