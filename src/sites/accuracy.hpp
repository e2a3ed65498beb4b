#pragma once

#include <algorithm>

#include "support/vectors.hpp"

namespace nearfar::sites {

/// Twice what a Diagram lets each coordinate of a vertex be off by, where `scale` is the sites'
/// magnitude. The other half covers a few roundings in what is computed from the vertex.
inline double vertex_error(Point vertex, double scale) {
  return 0x1p-45 * std::max({magnitude(vertex), scale, 0x1p-1022});
}

/// Whether a vertex is too far from the sites for the line of an edge to be drawn from it.
inline bool is_far_out(Point vertex, double scale) { return magnitude(vertex) > 4 * scale; }

}  // namespace nearfar::sites
