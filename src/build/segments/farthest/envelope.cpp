#include "build/segments/farthest/envelope.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "build/segments/diagrams.hpp"
#include "exact/orientation.hpp"
#include "sites/contenders.hpp"
#include "support/assert.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::segments {
namespace {

using exact::turn;

/// Whether the step from a to b has an angle in [0, pi).
bool rises(Point a, Point b) { return a.y < b.y || (a.y == b.y && a.x < b.x); }

/// The envelope over a half turn of tangents: the upper from +x to -x, or the lower from -x to +x.
/// Within a half turn, the supports of two ends cross once at most, and `turn` orders the tangents.
/// It is built like a merge sort, from the envelopes of single segments.
class HalfEnvelope {
 public:
  /// From the tangent `from` -> `to` onward, the least support is that of `end`.
  /// All three are the numbers of ends.
  struct Breakpoint {
    Index from;
    Index to;
    Index end;
  };

  HalfEnvelope(std::span<const Segment> segments, bool upper)
      : segments_(segments), upper_(upper) {}

  /// The first breakpoint is at the start of the half turn, and has `no_index` for its tangent.
  [[nodiscard]] std::vector<Breakpoint> of(std::span<const Index> sites) const {
    std::vector<Breakpoint> stack;
    std::vector<Breakpoint> merged;
    push_envelope(sites, stack, merged);
    NEARFAR_ASSERT(std::ranges::adjacent_find(stack, [&](const Breakpoint& a, const Breakpoint& b) {
                     return turn(tangent(a), tangent(b)) <= 0;
                   }) == stack.end());
    return stack;
  }

  [[nodiscard]] Segment tangent(const Breakpoint& breakpoint) const {
    if (breakpoint.from == no_index) return {{0, 0}, {upper_ ? 1.0 : -1.0, 0}};
    return {at(breakpoint.from), at(breakpoint.to)};
  }

 private:
  [[nodiscard]] Point at(Index end) const { return planar::end_point(segments_, end); }

  /// The two ends in the order that makes their difference a tangent of this half. Up to that
  /// tangent the second has the lesser support, and from it onward the first.
  [[nodiscard]] Breakpoint switch_between(Index p, Index q) const {
    return rises(at(p), at(q)) == upper_ ? Breakpoint{p, q, p} : Breakpoint{q, p, q};
  }

  /// Appends the envelope of `sites` to `stack`. `merged` is scratch space. A segment's support is
  /// the greater of its ends', so a single segment switches the other way from `switch_between`.
  void push_envelope(std::span<const Index> sites, std::vector<Breakpoint>& stack,
                     std::vector<Breakpoint>& merged) const {
    if (sites.size() == 1) {
      const Index first = 2 * sites[0];
      const Breakpoint change = switch_between(first, first + 1);
      const bool level = at(first).y == at(first + 1).y;
      stack.push_back({no_index, no_index,
                       at(first) == at(first + 1) ? first
                       : level                    ? change.to
                                                  : change.from});
      if (!level) stack.push_back({change.from, change.to, change.to});
      return;
    }
    const std::size_t bottom = stack.size();
    push_envelope(sites.first(sites.size() / 2), stack, merged);
    const std::size_t middle = stack.size();
    push_envelope(sites.subspan(sites.size() / 2), stack, merged);
    if (sites.size() >= 64) check_interrupt();
    merged.clear();
    merge(std::span(stack).subspan(bottom, middle - bottom), std::span(stack).subspan(middle),
          merged);
    stack.resize(bottom);
    stack.insert(stack.end(), merged.begin(), merged.end());
  }

  /// Walks both lists of breakpoints in order. Between two that follow, each list has one end.
  void merge(std::span<const Breakpoint> a, std::span<const Breakpoint> b,
             std::vector<Breakpoint>& merged) const {
    for (const Breakpoint* start = a.data();;) {
      int order = static_cast<int>(a.size() > 1) - static_cast<int>(b.size() > 1);
      const bool is_last = a.size() == 1 && b.size() == 1;
      if (order == 0 && !is_last) order = turn(tangent(a[1]), tangent(b[1]));
      const Breakpoint* stop = is_last ? nullptr : &(order >= 0 ? a : b)[1];
      add_lesser(a[0].end, b[0].end, *start, stop, merged);
      if (is_last) return;
      if (order >= 0) a = a.subspan(1);
      if (order <= 0) b = b.subspan(1);
      start = stop;
    }
  }

  /// Adds the lesser of two ends, over the tangents from that of `start` to that of `stop`.
  void add_lesser(Index p, Index q, const Breakpoint& start, const Breakpoint* stop,
                  std::vector<Breakpoint>& merged) const {
    const auto add = [&](const Breakpoint& where, Index end) {
      if (merged.empty() || merged.back().end != end) merged.push_back({where.from, where.to, end});
    };
    if (at(p) == at(q)) return add(start, std::min(p, q));
    const Breakpoint change = switch_between(p, q);
    if (turn(tangent(start), tangent(change)) <= 0) return add(start, change.from);
    add(start, change.to);
    if (stop == nullptr || turn(tangent(change), tangent(*stop)) > 0) add(change, change.from);
  }

  std::span<const Segment> segments_;
  bool upper_;
};

/// A line belongs to the lowest of all the segments that cover it, which need not own either end.
void name_lines(std::span<const Segment> segments, std::span<const Index> sites,
                std::vector<FarFace>& ring) {
  std::array<std::vector<FarFace*>, 2> halves;
  for (FarFace& face : ring) {
    if (face.is_line())
      halves[rises(face.tangent.start, face.tangent.end) ? 1 : 0].push_back(&face);
  }
  for (std::size_t step = 0; const Index site : sites) {
    check_interrupt_at(step++);
    const auto [a, b] = segments[site];
    if (a == b) continue;
    for (const Segment tangent : {Segment{a, b}, Segment{b, a}}) {
      const auto& half = halves[rises(tangent.start, tangent.end) ? 1 : 0];
      const auto found = std::ranges::partition_point(
          half, [&](const FarFace* line) { return turn(line->tangent, tangent) > 0; });
      if (found == half.end() || (*found)->row.site != no_index) continue;
      const Segment& shape = (*found)->shape;
      if (turn(shape, tangent) == 0 && exact::orientation(shape.start, shape.end, a) == 0) {
        (*found)->row.site = site;
      }
    }
  }
}

}  // namespace

std::vector<FarFace> envelope_at_infinity(std::span<const Segment> segments) {
  NEARFAR_ASSERT(!segments.empty());
  const std::vector<Index> sites = sites::contenders(segments);
  const std::array halves{HalfEnvelope(segments, true), HalfEnvelope(segments, false)};
  std::array<std::vector<HalfEnvelope::Breakpoint>, 2> breakpoints;
  in_parallel([&] { breakpoints[0] = halves[0].of(sites); },
              [&] { breakpoints[1] = halves[1].of(sites); });

  std::vector<FarFace> ring;
  reserve_huge(ring, 2 * (breakpoints[0].size() + breakpoints[1].size()));
  const auto point_face = [&](Index end, Segment tangent) {
    return FarFace{face_of_end(segments, end),
                   {planar::end_point(segments, end), planar::end_point(segments, end)},
                   tangent};
  };
  Index before = breakpoints[1].back().end;
  for (std::size_t half = 0; half < 2; ++half) {
    for (std::size_t step = 0; const HalfEnvelope::Breakpoint& breakpoint : breakpoints[half]) {
      check_interrupt_at(step++);
      if (breakpoint.end == before) continue;
      const Segment tangent = halves[half].tangent(breakpoint);
      const Point p = planar::end_point(segments, std::exchange(before, breakpoint.end));
      const Point q = planar::end_point(segments, breakpoint.end);
      // Both ends lie on one line along the tangent. If q is ahead of p, the switch is from one end
      // of a segment to the other, and the interior between them has a face of its own.
      if (exact::dot_sign(p, q, tangent.start, tangent.end) > 0) {
        ring.push_back({{no_index, Part::interior, no_index}, {q, p}, tangent});
      }
      ring.push_back(point_face(breakpoint.end, tangent));
    }
  }
  if (ring.empty()) ring.push_back(point_face(before, {}));
  name_lines(segments, sites, ring);
  NEARFAR_ASSERT(
      std::ranges::all_of(ring, [](const FarFace& face) { return face.row.site != no_index; }));
  return ring;
}

}  // namespace nearfar::segments
