// Finds and numbers the triangles of a mesh, which are the vertices of its dual.
//
//           b
//         .' `.         The half-edge e runs from a to c. It, `twin(oprev(e))` and `onext(twin(e))`
//       .'     `.       have one triangle on their right, so in the dual they leave one vertex.
//      c <------ a
//           e
//
// Each triangle is met once, at the lowest of its three half-edges. Until then their `origin` is
// still their oprev, and afterward it is the vertex. An `origin` of `no_index` marks a half-edge
// that has the outer region on its right.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "support/assert.hpp"
#include "support/parallel.hpp"

namespace nearfar::topology {

/// Whether e is the lowest half-edge of a triangle, as 1 or 0: a branch would be mispredicted.
inline unsigned is_lowest(Index e, const HalfEdgeRow& row, const HalfEdgeRow& twin_row) {
  return static_cast<unsigned>(row.origin != no_index) &
         static_cast<unsigned>(e < std::min(twin_row.next, twin(row.origin)));
}

/// `number_triangles` for at most 64 half-edges, as plainly as it can be done.
template <class Node, class Reserve, class Place>
void number_few_triangles(std::span<HalfEdgeRow> rows, const Node* nodes, const Reserve& reserve,
                          const Place& place) {
  NEARFAR_ASSERT(rows.size() <= 64);
  std::uint64_t lowest = 0;
  for (Index e = 0; e < rows.size(); ++e)
    lowest |= std::uint64_t{is_lowest(e, rows[e], rows[twin(e)])} << e;
  reserve(static_cast<Index>(std::popcount(lowest)));
  for (Index vertex = 0; lowest != 0; lowest &= lowest - 1, ++vertex) {
    const auto e = static_cast<Index>(std::countr_zero(lowest));
    HalfEdgeRow& a = rows[e];
    HalfEdgeRow& b = rows[twin(a.origin)];
    HalfEdgeRow& c = rows[rows[twin(e)].next];
    a.origin = b.origin = c.origin = vertex;
    place(vertex, nodes[a.face], nodes[b.face], nodes[c.face]);
  }
}

/// Calls `reserve(count)`, and then `place(vertex, a, b, c)` for each triangle, with its three
/// nodes counter-clockwise. Sets each `origin` to its vertex.
template <class Node, class Reserve, class Place>
void number_triangles(std::span<HalfEdgeRow> all_rows, const Node* nodes, const Reserve& reserve,
                      const Place& place) {
  if (all_rows.size() <= 64) return number_few_triangles(all_rows, nodes, reserve, place);
  constexpr std::size_t block = 1 << 16;
  constexpr std::size_t lookahead = 1024;  // the processor does not foresee these short hops
  HalfEdgeRow* const rows = all_rows.data();
  const std::size_t count = all_rows.size();

  // A bit for each half-edge, and a count for each block, so that blocks can be numbered at once.
  Buffer<std::uint64_t> lowest(block_count(count, 64));
  std::vector<Index> first_vertex(block_count(count, block) + 1, 0);
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    int found = 0;
    for (std::size_t word = begin; word < end; word += 64) {
      std::uint64_t bits = 0;
      for (Index e = to_index(std::min(end, word + 64)); e > word;) {
        e -= 2;
        __builtin_prefetch(&rows[std::min(e + lookahead, count - 1)]);
        bits = 4 * bits + 2 * is_lowest(e + 1, rows[e + 1], rows[e]) +
               is_lowest(e, rows[e], rows[e + 1]);
      }
      lowest[word / 64] = bits;
      found += std::popcount(bits);
    }
    first_vertex[begin / block + 1] = static_cast<Index>(found);
  });
  std::partial_sum(first_vertex.begin(), first_vertex.end(), first_vertex.begin());

  reserve(first_vertex.back());
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    // Triangles on the seams of merges have their parts far apart in memory. So a batch goes
    // through three stages, and each asks for what the next one will need.
    constexpr std::size_t batch = 512;
    std::array<std::array<Index, 3>, batch> triangles;
    Index vertex = first_vertex[begin / block];
    for (std::size_t start = begin; start < end; start += batch) {
      std::size_t found = 0;
      for (std::size_t word = start; word < std::min(end, start + batch); word += 64) {
        for (std::size_t e = word + lookahead; e < word + lookahead + 64 && e < count; e += 5)
          __builtin_prefetch(&rows[e]);
        for (std::uint64_t bits = lowest[word / 64]; bits != 0; bits &= bits - 1) {
          const Index e = to_index(word + static_cast<unsigned>(std::countr_zero(bits)));
          triangles[found] = {e, twin(rows[e].origin), rows[twin(e)].next};
          __builtin_prefetch(&rows[triangles[found][1]]);
          __builtin_prefetch(&rows[triangles[found++][2]]);
        }
      }
      for (Index i = 0; i < found; ++i) {
        for (Index& corner : triangles[i]) {
          rows[corner].origin = vertex + i;
          corner = rows[corner].face;
          __builtin_prefetch(&nodes[corner]);
        }
      }
      for (const auto& [a, b, c] : std::span(triangles).first(found))
        place(vertex++, nodes[a], nodes[b], nodes[c]);
    }
  });
}

}  // namespace nearfar::topology
