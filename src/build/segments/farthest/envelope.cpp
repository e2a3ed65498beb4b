#include "build/segments/farthest/envelope.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "build/segments/diagrams.hpp"
#include "exact/orientation.hpp"
#include "sites/contenders.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::segments {
namespace {

using exact::turn;

/// Whether the step from a to b has an angle in [0, pi).
bool rises(Point a, Point b) { return a.y < b.y || (a.y == b.y && a.x < b.x); }

/// The envelope over the tangents of one half turn, from along x or from against x.
class HalfEnvelope {
 public:
  /// From the tangent `from` -> `to` onward, the least support is that of `end`.
  /// All three are the numbers of ends.
  struct Arc {
    Index from;
    Index to;
    Index end;
  };

  HalfEnvelope(std::span<const Segment> segments, bool upper)
      : segments_(segments), upper_(upper) {}

  /// The first arc has no tangent.
  [[nodiscard]] std::vector<Arc> of(std::span<const Index> sites) const {
    std::vector<Arc> stack;
    std::vector<Arc> merged;
    push(sites, stack, merged);
    return stack;
  }

  [[nodiscard]] Segment tangent(const Arc& arc) const {
    if (arc.from == no_index) return {{0, 0}, {upper_ ? 1.0 : -1.0, 0}};
    return {at(arc.from), at(arc.to)};
  }

 private:
  [[nodiscard]] Point at(Index end) const { return planar::end_point(segments_, end); }

  /// The two ends in the order that makes their difference a tangent of this half. Up to that
  /// tangent the second has the lesser support, and from it onward the first.
  [[nodiscard]] Arc switch_between(Index p, Index q) const {
    return rises(at(p), at(q)) == upper_ ? Arc{p, q, p} : Arc{q, p, q};
  }

  void push(std::span<const Index> sites, std::vector<Arc>& stack, std::vector<Arc>& merged) const {
    if (sites.size() == 1) {
      const Index first = 2 * sites[0];
      const Arc change = switch_between(first, first + 1);
      const bool level = at(first).y == at(first + 1).y;
      stack.push_back({no_index, no_index,
                       at(first) == at(first + 1) ? first
                       : level                    ? change.to
                                                  : change.from});
      if (!level) stack.push_back({change.from, change.to, change.to});
      return;
    }
    const std::size_t bottom = stack.size();
    push(sites.first(sites.size() / 2), stack, merged);
    const std::size_t middle = stack.size();
    push(sites.subspan(sites.size() / 2), stack, merged);
    if (sites.size() >= 64) check_interrupt();
    merged.clear();
    merge(std::span(stack).subspan(bottom, middle - bottom), std::span(stack).subspan(middle),
          merged);
    stack.resize(bottom);
    stack.insert(stack.end(), merged.begin(), merged.end());
  }

  void merge(std::span<const Arc> a, std::span<const Arc> b, std::vector<Arc>& merged) const {
    for (const Arc* start = a.data();;) {
      int order = static_cast<int>(a.size() > 1) - static_cast<int>(b.size() > 1);
      const bool is_last = a.size() == 1 && b.size() == 1;
      if (order == 0 && !is_last) order = turn(tangent(a[1]), tangent(b[1]));
      const Arc* stop = is_last ? nullptr : &(order >= 0 ? a : b)[1];
      contest(a[0].end, b[0].end, *start, stop, merged);
      if (is_last) return;
      if (order >= 0) a = a.subspan(1);
      if (order <= 0) b = b.subspan(1);
      start = stop;
    }
  }

  /// Adds the lesser of two ends, over the tangents from that of `start` to that of `stop`.
  void contest(Index p, Index q, const Arc& start, const Arc* stop,
               std::vector<Arc>& merged) const {
    const auto add = [&](const Arc& where, Index end) {
      if (merged.empty() || merged.back().end != end) merged.push_back({where.from, where.to, end});
    };
    if (at(p) == at(q)) return add(start, std::min(p, q));
    const Arc change = switch_between(p, q);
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
  const std::vector<Index> sites = sites::contenders(segments);
  const std::array halves{HalfEnvelope(segments, true), HalfEnvelope(segments, false)};
  std::array<std::vector<HalfEnvelope::Arc>, 2> arcs;
  in_parallel([&] { arcs[0] = halves[0].of(sites); }, [&] { arcs[1] = halves[1].of(sites); });

  std::vector<FarFace> ring;
  reserve_huge(ring, 2 * (arcs[0].size() + arcs[1].size()));
  const auto point_face = [&](Index end, Segment tangent) {
    return FarFace{face_of_end(segments, end),
                   {planar::end_point(segments, end), planar::end_point(segments, end)},
                   tangent};
  };
  Index before = arcs[1].back().end;
  for (std::size_t half = 0; half < 2; ++half) {
    for (std::size_t step = 0; const HalfEnvelope::Arc& arc : arcs[half]) {
      check_interrupt_at(step++);
      if (arc.end == before) continue;
      const Segment tangent = halves[half].tangent(arc);
      const Point p = planar::end_point(segments, std::exchange(before, arc.end));
      const Point q = planar::end_point(segments, arc.end);
      if (exact::dot_sign(p, q, tangent.start, tangent.end) > 0) {
        ring.push_back({{no_index, Part::interior, no_index}, {q, p}, tangent});
      }
      ring.push_back(point_face(arc.end, tangent));
    }
  }
  if (ring.empty()) ring.push_back(point_face(before, {}));
  name_lines(segments, sites, ring);
  return ring;
}

}  // namespace nearfar::segments
