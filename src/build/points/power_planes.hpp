// Less |x|^2, which all sites share, a power is a plane in x of slope -2p. The farthest power
// diagram is the upper envelope of those planes, and the nearest is that of their negatives.
// Turning the slopes half round changes no orientation, so in both the points themselves stand for
// the slopes.
#pragma once

#include "exact/orientation.hpp"
#include "exact/power.hpp"
#include "planar/indexed_point.hpp"
#include "support/vectors.hpp"

namespace nearfar::points {

/// Numbered points as a `topology::PlaneSet`. A node is a place in `points`.
struct PowerPlanes {
  const planar::IndexedPoint* points;
  double* weights;      ///< of the nodes, as far as they are fixed
  const double* given;  ///< the weights of the sites
  int sense;            ///< 1 for the nearest diagram, and -1 for the farthest

  [[nodiscard]] exact::WeightedPoint operator[](Index node) const {
    return {points[node].at, weights[node]};
  }

  /// Fetches the weight of a node whose point has stopped moving.
  void fix(Index node) const { weights[node] = given[points[node].index]; }
  /// Of two sites at one place.
  [[nodiscard]] bool has_better_claim(Index a, Index b) const {
    return given[a] != given[b] ? (given[a] > given[b]) == (sense > 0) : a < b;
  }

  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return exact::orientation(points[a].at, points[b].at, points[c].at);
  }
  [[nodiscard]] bool precedes(Index a, Index b) const {
    return nearfar::precedes(points[a].at, points[b].at);
  }
  [[nodiscard]] bool outranks(Index a, Index b) const { return precedes(a, b); }
  [[nodiscard]] int passes_above(Index a, Index b, Index c, Index d) const {
    return sense * exact::power_test((*this)[a], (*this)[b], (*this)[c], (*this)[d]);
  }
  [[nodiscard]] int passes_between(Index a, Index middle, Index b) const {
    return sense * exact::power_test((*this)[a], (*this)[middle], (*this)[b]);
  }
};

}  // namespace nearfar::points
