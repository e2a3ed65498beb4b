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
  Index straggler = size;
  for (const Index hole : holes) {
    if (hole >= size) continue;
    while (node(straggler) == no_index) straggler += 2;
    move_half(straggler, hole);
    move_half(twin(straggler), twin(hole));
    straggler += 2;
  }
  rows_.resize(size);
  return kept;
}

}  // namespace nearfar::topology
