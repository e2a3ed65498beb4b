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
#include "support/prefetch.hpp"

namespace nearfar::topology {

/// The three half-edges that have a triangle on their right, and the nodes that they leave. Those
/// run counter-clockwise.
struct MeshTriangle {
  std::array<Index, 3> half_edges;
  std::array<Index, 3> nodes;
};

/// Whether e is the lowest half-edge of a triangle, as 1 or 0: a branch would be mispredicted.
inline unsigned is_lowest(Index e, const HalfEdgeRow& row, const HalfEdgeRow& twin_row) {
  return static_cast<unsigned>(row.origin != no_index) &
         static_cast<unsigned>(e < std::min(twin_row.next, twin(row.origin)));
}

/// The half-edges of the triangle on the right of e.
inline std::array<Index, 3> sides_of_triangle(const HalfEdgeRow* rows, Index e) {
  return {e, twin(rows[e].origin), rows[twin(e)].next};
}

/// Places a triangle's vertex, and makes its three rows those of the dual.
template <class Geometry>
[[gnu::always_inline]] inline void make_vertex(HalfEdgeRow* rows, Index vertex,
                                               const MeshTriangle& triangle,
                                               const Geometry& geometry) {
  for (std::size_t i = 0; i < 3; ++i) {
    rows[triangle.half_edges[i]].origin = vertex;
    rows[triangle.half_edges[i]].face = geometry.face_of(triangle.nodes[i]);
  }
  geometry.place(vertex, triangle);
}

/// `number_triangles` for at most 64 half-edges, as plainly as it can be done.
template <class Geometry>
void number_few_triangles(std::span<HalfEdgeRow> rows, const Geometry& geometry) {
  NEARFAR_ASSERT(rows.size() <= 64);
  std::uint64_t lowest = 0;
  for (Index e = 0; e < rows.size(); ++e)
    lowest |= std::uint64_t{is_lowest(e, rows[e], rows[twin(e)])} << e;
  geometry.reserve(static_cast<Index>(std::popcount(lowest)));
  for (Index vertex = 0; lowest != 0; lowest &= lowest - 1, ++vertex) {
    const auto [a, b, c] =
        sides_of_triangle(rows.data(), static_cast<Index>(std::countr_zero(lowest)));
    make_vertex(rows.data(), vertex, {{a, b, c}, {rows[a].face, rows[b].face, rows[c].face}},
                geometry);
  }
}

/// Makes a vertex of each triangle, with a geometry as in dual.hpp.
template <class Geometry>
void number_triangles(std::span<HalfEdgeRow> all_rows, const Geometry& geometry) {
  if (all_rows.size() <= 64) return number_few_triangles(all_rows, geometry);
  constexpr std::size_t block = 1 << 16;
  constexpr std::size_t lookahead = 1024;  // the processor does not foresee these short hops
  HalfEdgeRow* const rows = all_rows.data();
  const std::size_t count = all_rows.size();

  const auto rows_ahead = [=](std::size_t word) {
    return std::span(rows + std::min(word + lookahead, count - 64), 64);
  };

  // A bit for each half-edge, and a count for each block, so that blocks can be numbered at once.
  Buffer<std::uint64_t> lowest(block_count(count, 64));
  std::vector<Index> first_vertex(block_count(count, block) + 1, 0);
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    int found = 0;
    for (std::size_t word = begin; word < end; word += 64) {
      prefetch(rows_ahead(word));
      std::uint64_t bits = 0;
      for (Index e = to_index(std::min(end, word + 64)); e > word;) {
        e -= 2;
        bits = 4 * bits + 2 * is_lowest(e + 1, rows[e + 1], rows[e]) +
               is_lowest(e, rows[e], rows[e + 1]);
      }
      lowest[word / 64] = bits;
      found += std::popcount(bits);
    }
    first_vertex[begin / block + 1] = static_cast<Index>(found);
  });
  std::partial_sum(first_vertex.begin(), first_vertex.end(), first_vertex.begin());

  geometry.reserve(first_vertex.back());
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    // Triangles on the seams of merges have their parts far apart in memory. So a batch goes
    // through three stages, and each asks for what the next one will need.
    constexpr std::size_t batch = 512;
    std::array<MeshTriangle, batch> triangles;
    const Geometry own = geometry;  // so that its fields can stay in registers
    Index vertex = first_vertex[begin / block];
    for (std::size_t start = begin; start < end; start += batch) {
      std::size_t found = 0;
      for (std::size_t word = start; word < std::min(end, start + batch); word += 64) {
        prefetch(rows_ahead(word));
        for (std::uint64_t bits = lowest[word / 64]; bits != 0; bits &= bits - 1) {
          const Index e = to_index(word + static_cast<unsigned>(std::countr_zero(bits)));
          const auto& sides = triangles[found++].half_edges = sides_of_triangle(rows, e);
          __builtin_prefetch(&rows[sides[1]]);
          __builtin_prefetch(&rows[sides[2]]);
        }
      }
      for (MeshTriangle& triangle : std::span(triangles).first(found)) {
        for (std::size_t i = 0; i < 3; ++i) {
          triangle.nodes[i] = rows[triangle.half_edges[i]].face;
          __builtin_prefetch(own.data_of(triangle.nodes[i]));
        }
      }
      for (const MeshTriangle& triangle : std::span(triangles).first(found))
        make_vertex(rows, vertex++, triangle, own);
    }
  });
}

}  // namespace nearfar::topology
