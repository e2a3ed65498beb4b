#include "topology/mesh.hpp"

#include <vector>

namespace nearfar::topology {

void Mesh::pour(Pool other, Pool& pool) {
  for (Index e = other.end; e > other.fresh;) give_back(e -= 2, pool);
  while (other.freed != no_index) {
    give_back(std::exchange(other.freed, rows_[other.freed].next), pool);
  }
}

Index Mesh::compact(Pool pool, Index kept) {
  Pool all{0, 0, pool.freed};
  pour({pool.fresh, pool.end}, all);
  std::vector<Index> holes;
  for (Index e = all.freed; e != no_index; e = rows_[e].next) holes.push_back(e);

  const auto move_half = [&](Index from, Index to) {
    attach(to, slot_after(from));
    detach(from);
    if (kept == from) kept = to;
  };
  const Index size = half_edge_count() - 2 * to_index(holes.size());
  Index beyond = size;  // runs over the edges in use that lie past the new end
  for (const Index hole : holes) {
    if (hole >= size) continue;
    while (node(beyond) == no_index) beyond += 2;
    move_half(beyond, hole);
    move_half(twin(beyond), twin(hole));
    beyond += 2;
  }
  rows_.resize(size);
  return kept;
}

}  // namespace nearfar::topology
