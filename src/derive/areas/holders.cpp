#include "derive/areas/holders.hpp"

#include "build/feature_graph.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {
namespace {

bool starts_on_site(Edge edge) { return edge.from() && edge.from()->radius() == 0; }

}  // namespace

// Flanks are numbered as a sweep meets them, so their holds are scattered. One short loop fetches
// them all, which lets the processor overlap the waits.
Holders::Holders(const Diagram& diagram, FillRule rule, std::size_t max_memory)
    : coverage_(diagram.sites(), rule, max_memory),
      flanks_(build::flanks_of(diagram)),
      holds_(flanks_.size()) {
  for_each_index(holds_.size(), [&](std::size_t e) { holds_[e] = coverage_.beside(flanks_[e]); });
}

// An end that lies on the feature is on neither flank, but then the other end tells.
// Most edges have the same hold at both ends, and then no radius need be read.
Hold Holders::at_start(Edge edge) const {
  const Hold own = holds_[edge.half_index()];
  const Hold next = holds_[edge.next().half_index()];
  return own != next && starts_on_site(edge) ? next : own;
}

Hold Holders::at_end(Edge edge) const {
  const Hold own = holds_[edge.half_index()];
  const Hold next = holds_[edge.next().half_index()];
  return own != next && starts_on_site(edge.twin()) ? own : next;
}

std::array<Hold, 2> Holders::flanks_of(Face face) const {
  NEARFAR_ASSERT(face.part() == Part::interior);
  const Index flank = flanks_[(*face.boundary().begin()).half_index()];
  return {coverage_.beside(flank & ~1U), coverage_.beside(flank | 1U)};
}

// Counter-clockwise, the boundary passes from the left flank to the right at the subsegment's
// start.
Segment Holders::subsegment_of(Face face) const {
  const planar::Arrangement& arrangement = coverage_.arrangement();
  Segment ends{};
  for (const Edge edge : face.boundary()) {
    const Index flank = flanks_[edge.half_index()];
    if (flank == flanks_[edge.next().half_index()]) continue;
    const Index node = arrangement.origin(flank - 2 * to_index(arrangement.nodes.size()));
    (flank % 2 == 0 ? ends.start : ends.end) = starts_on_site(edge) ? edge.from()->at()
                                               : starts_on_site(edge.twin())
                                                   ? edge.to()->at()
                                                   : arrangement.nodes[node].at;
  }
  return ends;
}

void check_filled(const Diagram& diagram, bool filled) {
  if (filled && diagram.mode() != Mode::nearest)
    throw InvalidOption(
        "polygons are filled only in a nearest diagram, and this is a farthest one");
}

}  // namespace nearfar::derive
