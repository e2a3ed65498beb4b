// The upper envelope of planes of slope 1, of which both diagrams of lines are made.
#pragma once

#include <span>
#include <vector>

#include "build/lines/planes.hpp"
#include "topology/dual.hpp"

namespace nearfar::lines {

/// Where an envelope puts its coordinates.
struct EnvelopeOutput {
  std::span<Point> vertices;  ///< two fewer than the planes
  std::span<double> radii;
  std::vector<topology::Ray>* rays = nullptr;  ///< if they are wanted
};

/// `ring` has two planes or more, with different normals in counter-clockwise order. All of them
/// show, each in one unbounded face. A half-edge's `face` is its plane's place in the ring.
topology::Dual upper_envelope(const Planes& planes, std::span<const Index> ring,
                              const EnvelopeOutput& output);

}  // namespace nearfar::lines
