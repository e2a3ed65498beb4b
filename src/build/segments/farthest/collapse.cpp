// The farthest diagram of segments, after section 4 of Aurenhammer, Drysdale and Krasser.
//
// The places within distance r of every segment form a convex set. Its boundary runs through a ring
// of faces. As r falls from infinity the set shrinks, the corners between faces trace the edges,
// and faces only ever vanish from the ring, since all are unbounded (their Lemma 1).
// 1. Find the ring at infinity (envelope.hpp), with a ray between each two neighbours.
// 2. For each face, queue the radius at which it would vanish between its neighbours
//    (circle_event.hpp).
// 3. Take the largest. Its circle's centre is a vertex, where the face's two edges end and one
//    between its neighbours starts. Queue those two again. Repeat until the last three meet.
// 4. Round the vertices, find the parabolas, and contract the edges of no length.
//
// The paper's faces are whole segments, and it gives a run of sites i, j, i the highest priority.
// Here ends and interiors have faces of their own, so every event is one circle, with no such rule.
#include <optional>
#include <stdexcept>
#include <string>

#include "build/segments/diagrams.hpp"
#include "build/segments/farthest/circle_event.hpp"
#include "support/assert.hpp"
#include "support/indexed_heap.hpp"
#include "support/interrupt.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace nearfar::segments {
namespace {

using topology::Draft;

class Collapse {
 public:
  Collapse(std::span<const FarFace> ring, double scale)
      : ring_(ring),
        scale_(scale),
        links_(ring.size()),
        events_(ring.size()),
        queue_(ring.size(), Sooner{events_.data()}) {}

  Draft run() && {
    const Index count = to_index(ring_.size());
    draft_.half_edges.reserve(4 * ring_.size());
    for (const FarFace& face : ring_) draft_.faces.push_back(face.row);
    if (count > 1) {
      open_rays();
      circles_.reserve(count - 2);
      for (Index face = 0; count > 2 && face < count; ++face) schedule(face);
      for (Index left = count; left > 2; --left) vanish_next(left == 3);
      measure();
    }
    return std::move(draft_);
  }

 private:
  /// A CircleEvent as the queue holds it: small, so that the queue takes little of the cache.
  struct Entry {
    DoubleDouble radius;
    Index id;  ///< the face
    Index serial;
  };

  /// The larger circle, or else the one that was scheduled first.
  struct Sooner {
    const std::optional<CircleEvent>* events;

    bool operator()(const Entry& a, const Entry& b) const {
      // High parts and low parts are subtracted apart, so close radii keep their precision.
      const Interval gap =
          (Interval(a.radius.high) - b.radius.high) +
          (Interval(a.radius.low, a.radius.error) - Interval(b.radius.low, b.radius.error));
      if (std::abs(gap.value) > gap.bound()) return gap.value > 0;
      const int sign = compare_radii(*events[a.id], *events[b.id]);
      return sign != 0 ? sign > 0 : a.serial < b.serial;
    }
  };

  /// A face's neighbours in the ring, and the unfinished half-edge that runs inward between it and
  /// the next, with this face on its left.
  struct Link {
    Index before;
    Index after;
    Index inward;
  };

  HalfEdgeRow& row(Index e) { return draft_.half_edges[e]; }

  Index new_edge(Index origin, Index left, Index right) {
    draft_.half_edges.push_back({origin, left, no_index});
    draft_.half_edges.push_back({no_index, right, no_index});
    return to_index(draft_.half_edges.size() - 2);
  }

  void open_rays() {
    const Index count = to_index(ring_.size());
    for (Index face = 0; face < count; ++face) {
      const Index after = (face + 1) % count;
      Index inward = 1;  // two faces share a single edge
      if (count > 2 || face == 0) {
        inward = new_edge(no_index, face, after);
        const Segment tangent = ring_[after].tangent;
        draft_.rays.push_back({inward / 2, left_normal(tangent.end - tangent.start) + Point{0, 0},
                               midpoint(ring_[face].shape.start, ring_[after].shape.start)});
      }
      links_[face] = {(face + count - 1) % count, after, inward};
    }
    for (const Link& link : links_) row(twin(links_[link.before].inward)).next = link.inward;
  }

  void schedule(Index face) {
    check_interrupt_at(face);
    const Link& link = links_[face];
    std::optional<CircleEvent>& event = events_[face];
    queue_.erase(face);  // first, since the queue's comparisons read `events_`
    event = CircleEvent::of(ring_[link.before], ring_[face], ring_[link.after]);
    if (event) queue_.push({event->radius(), face, scheduled_++});
  }

  //      after  |  face  |  before            after  `.  face  .'  before
  //             |        |                             `.    .'
  //             v        v              =>               vertex
  //    link.inward    before.inward                        |  onward, the new before.inward
  //                                                        v
  // For the last three faces, `onward` is the edge that was coming in between the other two.
  void vanish_next(bool is_last) {
    if (queue_.empty()) throw std::logic_error("nearfar: the collapse has faces left and no event");
    const Index face = queue_.top().id;
    queue_.erase(face);
    if (!queue_.empty()) __builtin_prefetch(&links_[queue_.top().id]);
    const Link link = links_[face];
    Link& before = links_[link.before];
    Link& after = links_[link.after];
    const Index vertex = to_index(circles_.size());
    NEARFAR_ASSERT(before.after == face && after.before == face);
    NEARFAR_ASSERT(circles_.empty() || compare_radii(*circles_.back(), *events_[face]) >= 0);
    circles_.push_back(&*events_[face]);

    const Index onward = is_last ? twin(after.inward) : new_edge(vertex, link.before, link.after);
    row(onward).origin = row(twin(before.inward)).origin = row(twin(link.inward)).origin = vertex;
    row(before.inward).next = onward;
    row(link.inward).next = twin(before.inward);
    row(twin(onward)).next = twin(link.inward);
    before.inward = onward;
    before.after = link.after;
    after.before = link.before;
    if (is_last) return;
    schedule(link.before);
    schedule(link.after);
  }

  /// Gives the vertices and parabolas their coordinates, and contracts what has no length.
  void measure() {
    draft_.resize_vertices(to_index(circles_.size()));
    for_each_index(circles_.size(), [&](std::size_t v) {
      std::tie(draft_.vertices[v], draft_.radii[v]) = circles_[v]->rounded(scale_);
    });
    std::vector<Index> short_edges;
    for (Index edge = 0; edge < draft_.edge_count(); ++edge) {
      check_interrupt_at(edge);
      const HalfEdgeRow& left = row(2 * edge);
      const HalfEdgeRow& right = row(2 * edge + 1);
      if (left.origin == no_index || right.origin == no_index) continue;
      const CircleEvent& from = *circles_[left.origin];
      const CircleEvent& to = *circles_[right.origin];
      const FarFace& a = ring_[left.face];
      const FarFace& b = ring_[right.face];
      if (same_center(from, to)) {
        short_edges.push_back(edge);
      } else if (a.is_line() != b.is_line() && !in_contact(a, b)) {
        draft_.arcs.push_back({edge, a.is_line() ? control_between(from, to, b, a, scale_)
                                                 : control_between(from, to, a, b, scale_)});
      }
    }
    contract(draft_, short_edges);
  }

  std::span<const FarFace> ring_;
  double scale_;
  Buffer<Link> links_;
  Buffer<std::optional<CircleEvent>> events_;  // how each face would vanish now, or how it did
  IndexedHeap<Entry, Sooner> queue_;
  Index scheduled_ = 0;
  std::vector<const CircleEvent*> circles_;  // one for each vertex
  Draft draft_;
};

/// The one diagram that is not a tree. Where all segments overlap in a subsegment and tie on both
/// sides of it, those two sides are one face: a strip between two normals.
std::optional<Draft> shared_subsegment(std::span<const FarFace> ring) {
  if (ring.size() != 4) return std::nullopt;
  const std::size_t first = ring[0].is_line() ? 0 : 1;
  const FarFace& line = ring[first];
  const auto [end, start] = line.shape;
  if (!line.is_line() || ring[first + 2].shape != Segment{start, end}) return std::nullopt;
  Draft draft;
  draft.faces = {ring[(first + 3) % 4].row, line.row, ring[first + 1].row};
  draft.half_edges = {{no_index, 0, 0}, {no_index, 1, 2}, {no_index, 1, 1}, {no_index, 2, 3}};
  const Point across = left_normal(end - start) + Point{0, 0};
  draft.rays = {{0, across, start}, {1, across, end}};
  return draft;
}

}  // namespace

Draft farthest(std::span<const Segment> segments, double scale, const Options& options) {
  const std::vector<FarFace> ring = envelope_at_infinity(segments);
  const auto faces = static_cast<double>(ring.size());
  require_room(
      {"a farthest diagram with " + std::to_string(ring.size()) + " faces", 550 * faces, 4 * faces},
      options.max_memory);
  if (std::optional<Draft> draft = shared_subsegment(ring)) return std::move(*draft);
  return Collapse(ring, scale).run();
}

}  // namespace nearfar::segments
