#include "build/lines/envelope.hpp"

#include "support/assert.hpp"
#include "topology/convex.hpp"

namespace nearfar::lines {
namespace {

/// The geometry for `topology::dual_of`.
struct Meetings {
  const Planes& planes;
  const Index* ring;
  const EnvelopeOutput& output;

  void reserve(Index count) const { NEARFAR_ASSERT(count == output.vertices.size()); }
  void place(Index vertex, const topology::MeshTriangle& triangle) const {
    const auto [a, b, c] = triangle.nodes;
    const auto [at, radius] = planes.meeting(ring[a], ring[b], ring[c]);
    output.vertices[vertex] = at;
    output.radii[vertex] = radius;
  }
  [[nodiscard]] const void* data_of(Index node) const { return &ring[node]; }
  static Index face_of(Index node) { return node; }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(output.vertices[from], output.vertices[to], planes.scale());
  }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return planes.passes_above(ring[a], ring[b], ring[c], ring[d]) == 0;
  }
};

}  // namespace

topology::Dual upper_envelope(const Planes& planes, std::span<const Index> ring,
                              const EnvelopeOutput& output) {
  NEARFAR_ASSERT(ring.size() >= 2);
  NEARFAR_ASSERT(output.vertices.size() == ring.size() - 2);
  NEARFAR_ASSERT(output.radii.size() == ring.size() - 2);
  const auto conflict = [&](Index a, Index b, Index c, Index d) {
    return planes.passes_above(ring[a], ring[b], ring[c], ring[d]);
  };
  topology::Triangulation triangulation =
      topology::triangulate_convex(to_index(ring.size()), conflict);
  if (output.rays != nullptr) {
    *output.rays = rays_of(triangulation, [&](Index edge, Index left, Index right) {
      return planes.ray(edge, ring[left], ring[right]);
    });
  }
  return dual_of(std::move(triangulation), Meetings{planes, ring.data(), output});
}

}  // namespace nearfar::lines
