#include "topology/dual.hpp"

#include <bit>
#include <cstdint>

namespace nearfar::topology {

// A bit for each edge puts them in order, and lists one that is met from both sides only once.
std::vector<Index> outer_edges(const Triangulation& triangulation) {
  if (triangulation.outer == no_index) return {};
  const Mesh& mesh = triangulation.mesh;
  std::vector<std::uint64_t> is_outer(block_count(mesh.half_edge_count() / 2, 64));
  std::size_t count = 0;
  for (Index e = triangulation.outer; count == 0 || e != triangulation.outer;
       e = mesh.along_right(e), ++count) {
    is_outer[e / 128] |= std::uint64_t{1} << (e / 2 % 64);
  }
  std::vector<Index> edges;
  edges.reserve(count);
  for (Index word = 0; word < is_outer.size(); ++word) {
    for (std::uint64_t bits = is_outer[word]; bits != 0; bits &= bits - 1)
      edges.push_back(64 * word + static_cast<Index>(std::countr_zero(bits)));
  }
  return edges;
}

}  // namespace nearfar::topology
