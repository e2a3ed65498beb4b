#pragma once

#include "sites/sphere.hpp"
#include "support/sort.hpp"

namespace nearfar::spherical {

/// Each face with its first half-edge as the key. Edges that are close in the tables are close on
/// the sphere, so a pass in this order stays in the cache.
inline Buffer<Keyed> faces_by_place(const Globe& globe) {
  Buffer<Keyed> order(globe.faces.size());
  for (Index face = 0; face < order.size(); ++face)
    order[face] = {globe.faces[face].half_edge, face};
  sort_by_key(order);
  return order;
}

}  // namespace nearfar::spherical
