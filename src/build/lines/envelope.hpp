// The upper envelope of planes of slope 1, of which both diagrams of lines are made.
//
// Planes that all have the same slope behave like points in convex position, with their normals for
// the points: none is ever hidden. So the envelope is the dual of a triangulation of their ring,
// and topology/convex.hpp builds that. It is the divide and conquer by angle of Henle's section 5,
// and each cross edge of a merge is dual to one piece of his polygonal line (section 5.3).
#pragma once

#include <span>

#include "build/lines/planes.hpp"
#include "topology/dual.hpp"

namespace nearfar::lines {

/// Where an envelope puts its coordinates.
struct EnvelopeOutput {
  std::span<Point> vertices;  ///< two fewer than the planes
  std::span<double> radii;
  Buffer<topology::Ray>* rays = nullptr;  ///< if they are wanted
};

/// `ring` has two planes or more, with different normals in counter-clockwise order. All of them
/// show, each in one unbounded face. A half-edge's `face` is its plane's place in the ring.
topology::Dual upper_envelope(const Planes& planes, std::span<const Index> ring,
                              const EnvelopeOutput& output);

}  // namespace nearfar::lines
