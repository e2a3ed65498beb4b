// What must hold of a mesh and of a draft, for NEARFAR_ASSERT. Each check takes linear time.
#pragma once

#include <span>

#include "topology/draft.hpp"
#include "topology/mesh.hpp"

namespace nearfar::topology {

/// Whether `next` is a permutation that stays in one face, and leads from each half-edge to one
/// that starts where its twin does.
bool is_linked(std::span<const HalfEdgeRow> rows);

/// Whether the draft divides the plane. It is linked; each vertex has one ring of half-edges, and
/// each face at most one; no edge has the same face on both sides; each unbounded edge has a Ray;
/// and Euler's formula holds.
bool is_subdivision(const Draft& draft);

/// Whether faces, rays and arcs are as `put_in_order` leaves them.
bool is_in_order(const Draft& draft);

/// Whether each node has at most one ring, whose links agree both ways; each region but the outer
/// one is a triangle; and Euler's formula holds.
bool is_triangulation(const Triangulation& triangulation);

}  // namespace nearfar::topology
