// Fortune's sweep, as in sections 2 and 3 of the course report that docs/algorithms.md lists.
//
// The sweep line moves toward greater x. The places behind it that are nearer to a site than to
// the line are settled. Their border is the beach line: arcs of parabolas, kept in order of y.
// 1. Sort the sites by x and then y.
// 2. At a site event, a new arc splits the arc that lies level with the site.
// 3. At a circle event, an arc has shrunk to a point, and goes. That point is a vertex.
// 4. After either, queue a circle event for each arc with a new neighbour whose ends converge.
//
// Unlike the report, this records the Delaunay edges, one for each pair of arcs that become
// neighbours, and so computes no breakpoint. The unswept side of the beach line is the mesh's outer
// region. Events are ordered exactly, and need no general position.
#include <algorithm>
#include <array>
#include <deque>
#include <queue>
#include <vector>

#include "build/points/delaunay.hpp"
#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "support/assert.hpp"
#include "support/sequence.hpp"

namespace nearfar::points {
namespace {

using exact::Interval;
using exact::Stage;
using exact::step;
using exact::Vec;
using topology::Slot;

/// Whether `site`, on the sweep line, is above the point where the arc of `lower` meets that of
/// `upper`.
///
/// Two parabolas meet twice: above and below the focus that is nearer to the line, since that one
/// is the narrower. The first two tests settle a site beyond that focus, on the side away from this
/// breakpoint. Any other is above it if the upper parabola is ahead at the site's height. With p
/// the step from a focus to the site, a parabola is |p|^2 / (2 p.x) behind the line there.
bool above_breakpoint(Point site, Point lower, Point upper) {
  if (lower.x > upper.x && site.y <= lower.y) return false;
  if (lower.x < upper.x && site.y >= upper.y) return true;
  if (lower.x == site.x && upper.x == site.x) return true;  // sites come in order of y
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Vec<N> p = step<N>(lower, site);
    const Vec<N> q = step<N>(upper, site);
    return stage.sign(norm2(p) * q.x - norm2(q) * p.x) > 0;
  });
}

struct BeachArc : SequenceHook {
  Index node = no_index;
  Index up = no_index;  ///< the half-edge to the node of the next arc above
  Index version = 0;    ///< rises whenever the arc's event is called off
};

/// When `arc` shrinks to a point. It is void once the arc's version has moved on.
struct CircleEvent {
  Interval time;
  std::array<Index, 3> nodes;
  Index version;
  BeachArc* arc;
};

class Sweep {
 public:
  /// The nodes after `points` are repeats.
  Sweep(std::span<const IndexedPoint> points, std::size_t node_count)
      : points_(points),
        mesh_(3 * points.size()),
        pool_(topology::Pool::for_nodes(0, to_index(points.size()), 3)),
        events_(Later{this}) {
    mesh_.track_nodes(node_count);
  }

  topology::Triangulation run() && {
    beach_.push_back(new_arc(0));
    for (Index node = 1; node < points_.size(); ++node) {
      check_interrupt();
      while (has_event() && !comes_after(events_.top(), at(node).x)) circle_event();
      site_event(node);
    }
    while (has_event()) circle_event();
    const Index outer = mesh_.compact(pool_, beach_.begin()->up);
    return {std::move(mesh_), outer, true};
  }

 private:
  using Beach = Sequence<BeachArc>;
  using Place = Beach::iterator;

  struct Later {
    const Sweep* sweep;
    bool operator()(const CircleEvent& a, const CircleEvent& b) const {
      return sweep->comes_after(a, b);
    }
  };

  [[nodiscard]] Point at(Index node) const { return points_[node].at; }

  /// From the middle one.
  template <class N>
  [[nodiscard]] Vec<N> to_center(const std::array<Index, 3>& nodes) const {
    const Point middle = at(nodes[1]);
    return circumcenter_offset(step<N>(middle, at(nodes[0])), step<N>(middle, at(nodes[2])));
  }

  /// The x at which the sweep line leaves the circle through three nodes. Where the centre is
  /// behind, x + r is computed as y^2 / (r - x), which does not cancel however far off it is.
  template <class N>
  [[nodiscard]] N time(const std::array<Index, 3>& nodes) const {
    const Vec<N> offset = to_center<N>(nodes);
    const N radius = sqrt(norm2(offset));
    const bool cancels = std::is_same_v<N, Interval> && !exact::seems_positive(offset.x);
    return at(nodes[1]).x +
           (cancels ? offset.y * offset.y / (radius - offset.x) : offset.x + radius);
  }

  [[nodiscard]] bool comes_after(const CircleEvent& event, double x) const {
    return exact::sign_of(event.time - x, [&]<class N>(Stage<N>& /*stage*/) {
             return time<N>(event.nodes) - x;
           }) > 0;
  }

  /// Events at one time have an order too, which no standard library's heap is left to choose.
  [[nodiscard]] bool comes_after(const CircleEvent& a, const CircleEvent& b) const {
    const int sign = exact::sign_of(a.time - b.time, [&]<class N>(Stage<N>& stage) {
      // Equal circles, as on a lattice, are in the order of their centres, which takes no root.
      const Vec<N> p = to_center<N>(a.nodes);
      const Vec<N> q = to_center<N>(b.nodes);
      if (stage.sign(norm2(p) - norm2(q)) != 0) return time<N>(a.nodes) - time<N>(b.nodes);
      return (at(a.nodes[1]).x + p.x) - (at(b.nodes[1]).x + q.x);
    });
    return sign != 0 ? sign > 0 : a.nodes > b.nodes;
  }

  BeachArc& new_arc(Index node) {
    if (spare_.empty()) spare_.push_back(&arcs_.emplace_back());
    BeachArc& arc = *spare_.back();
    spare_.pop_back();
    arc.node = node;
    arc.up = no_index;
    return arc;
  }

  /// Where the unswept region touches the arc's node.
  Slot slot_of(Place arc) {
    if (arc != beach_.begin()) return mesh_.slot_after(twin(std::prev(arc)->up));
    return arc->up == no_index ? Slot{arc->node, no_index} : mesh_.slot_before(arc->up);
  }

  //          )               rest )
  //           )                    )
  //       hit  )  node   =>  added >---- node       and the mesh gains the edge from hit to node
  //           )                    )
  //          )                hit )
  void site_event(Index node) {
    NEARFAR_ASSERT(precedes(at(node - 1), at(node)));
    const auto ends_below = [&](const BeachArc& arc, Point site) {
      return arc.up != no_index && above_breakpoint(site, at(arc.node), at(mesh_.far_node(arc.up)));
    };
    const Place hit = beach_.lower_bound(at(node), ends_below);
    NEARFAR_ASSERT(hit != beach_.end());
    const Index edge = mesh_.connect(slot_of(hit), {node, no_index}, pool_);
    const Index old_up = std::exchange(hit->up, edge);
    const Place added = beach_.insert_before(std::next(hit), new_arc(node));
    if (at(hit->node).x == at(node).x) return;  // the first column of sites splits no arc

    const Place rest = beach_.insert_before(std::next(added), new_arc(hit->node));
    added->up = twin(edge);
    rest->up = old_up;
    schedule(hit);
    schedule(rest);
  }

  /// The two ends of an arc converge just if its site and its neighbours', from below, turn right.
  void schedule(Place arc) {
    ++arc->version;
    if (arc == beach_.begin() || arc->up == no_index) return;
    const std::array nodes{std::prev(arc)->node, arc->node, mesh_.far_node(arc->up)};
    if (exact::orientation(at(nodes[0]), at(nodes[1]), at(nodes[2])) >= 0) return;
    events_.push({time<Interval>(nodes), nodes, arc->version, &*arc});
  }

  bool has_event() {
    while (!events_.empty() && events_.top().version != events_.top().arc->version) events_.pop();
    return !events_.empty();
  }

  //     upper )                 upper )
  //            )                       )
  //         arc )       =>              >     and the edge from lower to upper closes a triangle
  //            )                       )
  //     lower )                 lower )
  void circle_event() {
    NEARFAR_ASSERT(events_.top().nodes[1] == events_.top().arc->node);
    BeachArc& arc = *events_.top().arc;
    events_.pop();
    const Place upper = beach_.erase(beach_.iterator_to(arc));
    const Place lower = std::prev(upper);
    lower->up = mesh_.connect(mesh_.slot_before(lower->up), mesh_.slot_after(twin(arc.up)), pool_);
    NEARFAR_ASSERT(mesh_.far_node(lower->up) == upper->node);
    NEARFAR_ASSERT(mesh_.has_triangle_on_right(twin(lower->up)));
    spare_.push_back(&arc);
    schedule(lower);
    schedule(upper);
  }

  std::span<const IndexedPoint> points_;
  topology::Mesh mesh_;
  topology::Pool pool_;
  std::deque<BeachArc> arcs_;
  std::vector<BeachArc*> spare_;
  Beach beach_;
  std::priority_queue<CircleEvent, std::vector<CircleEvent>, Later> events_;
};

}  // namespace

topology::Triangulation delaunay_by_sweep(std::span<const Point> given,
                                          std::span<IndexedPoint> points) {
  number(given, points);
  if (points.empty()) return {};
  return Sweep(sort_distinct(points), points.size()).run();
}

}  // namespace nearfar::points
