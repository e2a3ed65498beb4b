// Bentley and Ottmann's sweep, which cuts segments wherever they meet.
//
// The sweep line passes the nodes by x and then y, as if it leaned a little, so a vertical segment
// is just the steepest. The status lists the segments that the line cuts, from the bottom, with
// those that overlap gathered in one Bundle. The events are the segments' ends, sorted beforehand,
// and the crossings of bundles that are neighbours in the status, in a heap.
//
// However many segments start, end or cross at a point, it is one event. `pass` does this:
// 1. takes every bundle through the node out of the status, and ends its subsegment there;
// 2. sorts by slope those that go on and the segments that start, and bundles equal slopes;
// 3. puts these bundles into the status, each with a new subsegment;
// 4. looks for a crossing between the lowest and its neighbour below, and likewise above.
//
//     a -----------------          from the top, before:  a  b  c  e
//     b ---.     .--- c
//           `-o-'---- d            and after:             a  c  d  e   (b ends, d starts)
//     c -----'
//     e -----------------
#include <algorithm>
#include <atomic>
#include <functional>
#include <queue>
#include <vector>

#include "exact/orientation.hpp"
#include "planar/arrangement.hpp"
#include "planar/crossing_budget.hpp"
#include "planar/indexed_point.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "support/sequence.hpp"

namespace nearfar::planar {
namespace {

/// Segments that lie on each other where the sweep line meets them.
struct Bundle : SequenceHook {
  Segment carrier{};  ///< the one that ends last; it stands for all in every predicate
  Index carrier_source = no_index;
  Index source = no_index;      ///< the lowest that has not ended
  Index subsegment = no_index;  ///< the one that has a start and no end yet
  Index version = 0;            ///< rises whenever its crossing with the next bundle is called off
  std::vector<Index> covered;   ///< a heap of the others, with some that have ended
};

/// Of `lower` and the bundle above it. It is void once that bundle's version has moved on.
struct Crossing {
  Node node;
  Bundle* lower;
  Index version;
};

using exact::turn;

class Sweep {
 public:
  Sweep(std::span<const Segment> segments, std::size_t max_memory, Incidence* incidence)
      : arrangement_{NodeGeometry(segments), {}, {}},
        geometry_(arrangement_.geometry),
        budget_(segments,
                incidence == nullptr ? CrossingBudget::Purpose::diagram
                                     : CrossingBudget::Purpose::overlay,
                max_memory),
        incidence_(incidence),
        bundle_of_(segments.size(), nullptr),
        crossings_(Later{&geometry_}) {
    budget_.allow(0);
    ends_.resize(2 * segments.size());
    for (Index end = 0; end < ends_.size(); ++end) ends_[end] = {end_point(segments, end), end, 0};
    sort_by_position(ends_);
    for (std::size_t i = 0; i < ends_.size(); ++i) place_count_ += is_new_place(i) ? 1 : 0;
  }

  /// These two may be called while it runs.
  [[nodiscard]] bool has_found_a_crossing() const { return has_found_a_crossing_; }
  [[nodiscard]] Buffer<Point> distinct_ends() const {
    Buffer<Point> places;
    places.reserve(place_count_);
    for (std::size_t i = 0; i < ends_.size(); ++i) {
      if (is_new_place(i)) places.push_back(ends_[i].at);
    }
    return places;
  }

  Arrangement run() {
    const std::span<const Segment> segments = geometry_.segments();
    const std::span<const IndexedPoint> ends = ends_;
    arrangement_.nodes.reserve(place_count_ + place_count_ / 16);  // with room for a few crossings
    arrangement_.subsegments.reserve(segments.size() + segments.size() / 16);
    bundles_.reserve(segments.size());

    for (auto end = ends.begin(); end != ends.end();) {
      const Node node{end->at, end->index, no_index};
      pass_crossings_before(node);
      Bundle* ending = nullptr;
      for (; end != ends.end() && end->at == node.at; ++end) {
        if (ends.end() - end > 16) prefetch(end[16].index / 2, end[8].index / 2);
        const Index source = end->index / 2;
        if (bundle_of_[source] != nullptr) {
          ending = std::exchange(bundle_of_[source], nullptr);
        } else if (segments[source].start != segments[source].end) {
          leaving_.push_back({geometry_.line(source), source, nullptr});
        }
      }
      const auto passes_below = [](const Bundle& bundle, Point p) {
        return exact::orientation(bundle.carrier.start, bundle.carrier.end, p) > 0;
      };
      pass(node, ending != nullptr ? status_.iterator_to(*ending)
                                   : status_.lower_bound(node.at, passes_below));
    }
    NEARFAR_ASSERT(status_.begin() == status_.end());
    return std::move(arrangement_);
  }

 private:
  using Status = Sequence<Bundle>;
  using Place = Status::iterator;

  struct Later {
    const NodeGeometry* geometry;
    bool operator()(const Crossing& a, const Crossing& b) const {
      if (const int sign = geometry->compare(a.node, b.node); sign != 0) return sign > 0;
      // The first pair to come out names the node, so no standard library's heap may choose it.
      return std::pair(a.node.first, a.node.second) > std::pair(b.node.first, b.node.second);
    }
  };

  /// A bundle that goes on past the node, or else a segment that starts there.
  struct Departure {
    Segment line;
    Index source;
    Bundle* bundle;
  };

  [[nodiscard]] bool is_new_place(std::size_t i) const {
    return i == 0 || ends_[i].at != ends_[i - 1].at;
  }

  /// The ends come by position, so their segments are scattered in memory.
  void prefetch(Index later, Index sooner) const {
    __builtin_prefetch(&geometry_.segments()[later]);
    __builtin_prefetch(static_cast<const void*>(&bundle_of_[later]));
    __builtin_prefetch(bundle_of_[sooner]);
  }

  /// A crossing at the node itself is not passed: the node's own event will make it void.
  void pass_crossings_before(const Node& node) {
    while (!crossings_.empty()) {
      const Crossing next = crossings_.top();
      const bool stands = next.version == next.lower->version;
      if (stands && geometry_.compare(next.node, node) >= 0) return;
      crossings_.pop();
      if (!stands) continue;
      has_found_a_crossing_.store(true, std::memory_order_relaxed);
      pass(next.node, status_.iterator_to(*next.lower));
    }
  }

  /// `place` is a bundle through the node, or if there is none, the first above it.
  void pass(const Node& node, Place place) {
    check_interrupt();
    const Index number = to_index(arrangement_.nodes.size());
    NEARFAR_ASSERT(number == 0 || geometry_.compare(arrangement_.nodes.back(), node) < 0);
    arrangement_.nodes.push_back(node);
    budget_.allow(arrangement_.nodes.size() + arrangement_.subsegments.size());

    const auto meets = [&](Place bundle) {
      return (node.is_rounded()
                  ? geometry_.side(bundle->carrier_source, node)
                  : exact::orientation(bundle->carrier.start, bundle->carrier.end, node.at)) == 0;
    };
    while (place != status_.begin() && meets(std::prev(place))) --place;
    while (place != status_.end() && meets(place)) {
      Bundle& bundle = *place;
      place = status_.erase(place);
      close_subsegment(bundle, number);
    }
    const Place below = place == status_.begin() ? status_.end() : std::prev(place);
    NEARFAR_ASSERT(below == status_.end() || geometry_.side(below->carrier_source, node) > 0);
    NEARFAR_ASSERT(place == status_.end() || geometry_.side(place->carrier_source, node) < 0);
    if (incidence_ != nullptr)
      incidence_->beside_node.push_back(below == status_.end() ? no_index : 2 * below->subsegment);
    std::ranges::reverse(around_);
    open_bundles(place);
    const Place lowest = below == status_.end() ? status_.begin() : std::next(below);
    for (Place bundle = lowest; bundle != place; ++bundle) open_subsegment(bundle, number);
    if (below != status_.end()) schedule(below);
    if (lowest != place) schedule(std::prev(place));
    for (std::size_t i = 0; incidence_ != nullptr && i < around_.size(); ++i) {
      incidence_->next[twin(around_[(i + 1) % around_.size()])] = around_[i];
    }
    around_.clear();
  }

  void open_subsegment(Place bundle, Index node) {
    bundle->subsegment = to_index(arrangement_.subsegments.size());
    arrangement_.subsegments.push_back({node, no_index, bundle->source});
    if (incidence_ == nullptr) return;
    around_.push_back(2 * bundle->subsegment);
    incidence_->below.push_back(bundle == status_.begin() ? no_index
                                                          : std::prev(bundle)->subsegment);
    incidence_->next.resize(2 * arrangement_.subsegments.size());
    std::erase_if(bundle->covered, [&](Index source) { return bundle_of_[source] == nullptr; });
    std::ranges::make_heap(bundle->covered, std::greater());
    incidence_->covers.push_back(bundle->source);
    incidence_->covers.insert(incidence_->covers.end(), bundle->covered.begin(),
                              bundle->covered.end());
    incidence_->cover_starts.push_back(to_index(incidence_->covers.size()));
  }

  /// Frees the bundle if all its segments have ended, and otherwise lists it as leaving the node.
  void close_subsegment(Bundle& bundle, Index node) {
    NEARFAR_ASSERT(arrangement_.subsegments[bundle.subsegment].to == no_index);
    arrangement_.subsegments[bundle.subsegment].to = node;
    if (incidence_ != nullptr) around_.push_back(2 * bundle.subsegment + 1);
    ++bundle.version;
    if (bundle_of_[bundle.carrier_source] == nullptr) {
      bundle.covered.clear();
      spare_.push_back(&bundle);
      return;
    }
    while (bundle_of_[bundle.source] == nullptr) {
      NEARFAR_ASSERT(!bundle.covered.empty());
      std::ranges::pop_heap(bundle.covered, std::greater());
      bundle.source = bundle.covered.back();
      bundle.covered.pop_back();
    }
    leaving_.push_back({bundle.carrier, bundle.carrier_source, &bundle});
  }

  /// Among equal slopes an old bundle sorts first, so that new segments join it.
  void open_bundles(Place above) {
    std::ranges::sort(leaving_, [](const Departure& a, const Departure& b) {
      if (const int sign = turn(a.line, b.line); sign != 0) return sign > 0;
      return std::pair(a.bundle == nullptr, a.source) < std::pair(b.bundle == nullptr, b.source);
    });
    Bundle* bundle = nullptr;
    for (const Departure& next : leaving_) {
      if (bundle != nullptr && turn(bundle->carrier, next.line) == 0) {
        cover(*bundle, next);
      } else {
        bundle = next.bundle != nullptr ? next.bundle : new_bundle(next);
        status_.insert_before(above, *bundle);
      }
      bundle_of_[next.source] = bundle;
    }
    leaving_.clear();
  }

  Bundle* new_bundle(const Departure& first) {
    NEARFAR_ASSERT(!spare_.empty() || bundles_.size() < bundles_.capacity());
    if (spare_.empty()) spare_.push_back(&bundles_.emplace_back());
    Bundle* bundle = spare_.back();
    spare_.pop_back();
    bundle->carrier = first.line;
    bundle->carrier_source = bundle->source = first.source;
    return bundle;
  }

  static void cover(Bundle& bundle, const Departure& added) {
    NEARFAR_ASSERT(added.bundle == nullptr);  // two old bundles with one slope would have been one
    bundle.covered.push_back(std::max(bundle.source, added.source));
    std::ranges::push_heap(bundle.covered, std::greater());
    bundle.source = std::min(bundle.source, added.source);
    if (precedes(bundle.carrier.end, added.line.end)) {
      bundle.carrier = added.line;
      bundle.carrier_source = added.source;
    }
  }

  /// Queues the crossing of `lower` and the bundle above it, if each ends strictly on the far side
  /// of the other. A meeting at the end of either is left to that end's own event.
  void schedule(Place lower) {
    ++lower->version;
    const Place upper = std::next(lower);
    if (upper == status_.end()) return;
    const Segment& s = lower->carrier;
    const Segment& t = upper->carrier;
    if (exact::orientation(t.start, t.end, s.end) > 0 &&
        exact::orientation(s.start, s.end, t.end) < 0) {
      crossings_.push({geometry_.crossing(lower->carrier_source, upper->carrier_source), &*lower,
                       lower->version});
    }
  }

  Arrangement arrangement_;
  const NodeGeometry& geometry_;
  CrossingBudget budget_;
  Incidence* incidence_;
  Buffer<IndexedPoint> ends_;  // by position
  std::size_t place_count_ = 0;
  std::atomic<bool> has_found_a_crossing_ = false;
  std::vector<Index> around_;    // the sides that leave the current node, counter-clockwise
  Buffer<Bundle*> bundle_of_;    // null before a segment starts and once it has ended
  std::vector<Bundle> bundles_;  // reserved in full, so none ever moves
  std::vector<Bundle*> spare_;
  std::vector<Departure> leaving_;
  Status status_;
  std::priority_queue<Crossing, std::vector<Crossing>, Later> crossings_;
};

}  // namespace

Arrangement arrange(std::span<const Segment> segments, std::size_t max_memory,
                    Incidence* incidence) {
  return Sweep(segments, max_memory, incidence).run();
}

Arrangement arrange_during(std::span<const Segment> segments, std::size_t max_memory,
                           const std::function<void(std::span<const Point>)>& meanwhile) {
  constexpr std::size_t worth_a_task = 4096;
  if (segments.size() < worth_a_task) return arrange(segments, max_memory);
  Sweep sweep(segments, max_memory, nullptr);
  Arrangement arrangement{NodeGeometry(segments), {}, {}};
  in_parallel([&] { arrangement = sweep.run(); },
              [&] {
                if (!sweep.has_found_a_crossing()) meanwhile(sweep.distinct_ends());
              });
  return arrangement;
}

}  // namespace nearfar::planar
