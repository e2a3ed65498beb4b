#pragma once

#include "nearfar/diagram.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {

/// Faces are numbered by site, but their edges lie in memory by place. Going through them in this
/// order, by their first half-edges, is several times as fast on a large diagram.
inline Buffer<Keyed> faces_by_place(const Diagram& diagram) {
  const std::span<const FaceRow> faces = diagram.tables().faces;
  Buffer<Keyed> order(faces.size());
  for (Index f = 0; f < faces.size(); ++f) order[f] = {faces[f].half_edge, f};
  sort_by_key(order);
  return order;
}

}  // namespace nearfar::derive
