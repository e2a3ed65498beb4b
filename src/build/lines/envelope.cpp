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

  [[nodiscard]] const Index* nodes() const { return ring; }
  void reserve(Index count) const { NEARFAR_ASSERT(count == output.vertices.size()); }
  void place(Index vertex, Index a, Index b, Index c) const {
    const auto [at, radius] = planes.meeting(a, b, c);
    output.vertices[vertex] = at;
    output.radii[vertex] = radius;
  }
  void ray(Index edge, Index left, Index right) const {
    if (output.rays != nullptr) output.rays->push_back(planes.ray(edge, left, right));
  }
  [[nodiscard]] bool may_tie(Index from, Index to) const {
    return topology::within_rounding(output.vertices[from], output.vertices[to], planes.scale());
  }
  [[nodiscard]] bool ties(Index a, Index b, Index c, Index d) const {
    return planes.passes_above(a, b, c, d) == 0;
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
  return dual_of(topology::triangulate_convex(to_index(ring.size()), conflict),
                 Meetings{planes, ring.data(), output});
}

}  // namespace nearfar::lines
