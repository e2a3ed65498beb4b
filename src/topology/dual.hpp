// Turns a triangulation into its dual, in place. The half-edge from node a to node b becomes the
// one with face a on its left and face b on its right.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "support/parallel.hpp"
#include "support/vectors.hpp"
#include "topology/draft.hpp"
#include "topology/mesh.hpp"

namespace nearfar::topology {

/// Marks the half-edges that come from infinity, and lists their edges in `draft.rays`.
inline void open_outer_region(Draft& draft, Index outer) {
  auto& rows = draft.half_edges;
  std::vector<Index> edges;
  for (Index e = outer; e != no_index && rows[e].origin != no_index; e = draft.next_at_vertex(e)) {
    rows[e].origin = no_index;
    if (rows[twin(e)].origin != no_index) edges.push_back(e / 2);
  }
  std::ranges::stable_sort(edges);  // they come in runs, which suits a merge sort
  draft.rays.reserve(edges.size());
  for (const Index edge : edges) draft.rays.push_back({edge, {}, {}});
}

/// Numbers the vertices, calls `reserve(count)`, and then `place(vertex, a, b, c)` for each, with
/// its three nodes counter-clockwise. A triangle is met at the lowest of its half-edges, whose
/// `origin` is until then its `oprev`.
template <class Node, class Reserve, class Place>
void number_vertices(Draft& draft, const Node* nodes, const Reserve& reserve, const Place& place) {
  constexpr std::size_t block = 1 << 16;
  constexpr std::size_t lookahead = 1024;  // the processor does not foresee these short hops
  HalfEdgeRow* const rows = draft.half_edges.data();
  const std::size_t count = draft.half_edges.size();

  // A bit for each half-edge, because a branch here would be a coin toss.
  const auto is_lowest = [](Index e, const HalfEdgeRow& row, const HalfEdgeRow& twin_row) {
    return static_cast<unsigned>(row.origin != no_index) &
           static_cast<unsigned>(e < std::min(twin_row.next, twin(row.origin)));
  };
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

/// The bounded edges for which `tied(a, b, c, d)` holds. The nodes a, b, c are those of one end,
/// counter-clockwise, and d is the third node of the other end. It is not asked where the ends lie
/// further apart than rounding explains, on input of the magnitude `scale`.
template <class Tied>
std::vector<Index> tied_edges(const Draft& draft, double scale, const Tied& tied) {
  const auto& rows = draft.half_edges;
  const auto beyond = [&](Index e) { return rows[twin(draft.next_at_vertex(e))].face; };
  return select_indices(draft.edge_count(), [&](Index edge) {
    const Index e = 2 * edge;
    if (rows[e].origin == no_index || rows[e + 1].origin == no_index) return false;
    const Point from = draft.vertices[rows[e].origin];
    const Point to = draft.vertices[rows[e + 1].origin];
    return magnitude(to - from) <= 0x1p-44 * std::max({magnitude(from), scale, 0x1p-1022}) &&
           tied(rows[e].face, rows[e + 1].face, beyond(e + 1), beyond(e));
  });
}

}  // namespace nearfar::topology
