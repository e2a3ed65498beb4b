// Bentley and Ottmann's sweep, by x and then y, with one event for each point where segments meet.
#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

#include "exact/orientation.hpp"
#include "points/node.hpp"
#include "segments/cutting/budget.hpp"
#include "segments/cutting/network.hpp"
#include "segments/diagrams.hpp"
#include "support/sequence.hpp"

namespace nearfar::segments {
namespace {

/// Segments that lie on each other where the sweep line meets them.
struct Bundle : SequenceHook {
  Segment reach{};  ///< the one that goes on the farthest
  Index reach_site = no_index;
  Index owner = no_index;      ///< the lowest
  Index stretch = no_index;    ///< the one that is open
  Index version = 0;           ///< rises whenever its crossing with the next bundle is called off
  std::vector<Index> covered;  ///< a heap of the others, with some that have ended
};

struct Crossing {
  Node node;
  Bundle* lower;
  Index version;
};

using exact::turn;

class Sweep {
 public:
  Sweep(std::span<const Segment> segments, std::size_t max_memory, Layering* layering)
      : network_{NodeGeometry(segments), {}, {}},
        geometry_(network_.geometry),
        budget_(segments, layering == nullptr ? Budget::Purpose::diagram : Budget::Purpose::overlay,
                max_memory),
        layering_(layering),
        bundle_of_(segments.size(), nullptr),
        crossings_(Later{&geometry_}) {}

  Network run() && {
    const std::span<const Segment> segments = geometry_.segments();
    budget_.allow(0);
    Buffer<points::Node> ends(2 * segments.size());
    for (Index end = 0; end < ends.size(); ++end) ends[end] = {end_point(segments, end), end, 0};
    points::sort_by_position(ends);
    network_.nodes.reserve(ends.size() + 1);
    network_.stretches.reserve(segments.size());
    bundles_.reserve(segments.size());

    for (auto end = ends.begin(); end != ends.end();) {
      const Node node{end->at, end->site, no_index};
      pass_crossings_before(node);
      Bundle* ending = nullptr;
      for (; end != ends.end() && end->at == node.at; ++end) {
        if (ends.end() - end > 16) foresee(end[16].site / 2, end[8].site / 2);
        const Index site = end->site / 2;
        if (bundle_of_[site] != nullptr) {
          ending = std::exchange(bundle_of_[site], nullptr);
        } else if (segments[site].start != segments[site].end) {
          leaving_.push_back({geometry_.line(site), site, nullptr});
        }
      }
      const auto passes_below = [](const Bundle& bundle, Point p) {
        return exact::orientation(bundle.reach.start, bundle.reach.end, p) > 0;
      };
      pass(node, ending != nullptr ? status_.iterator_to(*ending)
                                   : status_.lower_bound(node.at, passes_below));
    }
    return std::move(network_);
  }

 private:
  using Status = Sequence<Bundle>;
  using Place = Status::iterator;

  struct Later {
    const NodeGeometry* geometry;
    bool operator()(const Crossing& a, const Crossing& b) const {
      return geometry->compare(a.node, b.node) > 0;
    }
  };

  /// A bundle that goes on past the node, or else a segment that starts there.
  struct Departure {
    Segment line;
    Index site;
    Bundle* bundle;
  };

  /// The sites come in an order that has nothing to do with their places in memory.
  void foresee(Index later, Index sooner) const {
    __builtin_prefetch(&geometry_.segments()[later]);
    __builtin_prefetch(static_cast<const void*>(&bundle_of_[later]));
    __builtin_prefetch(bundle_of_[sooner]);
  }

  void pass_crossings_before(const Node& node) {
    while (!crossings_.empty()) {
      const Crossing next = crossings_.top();
      const bool stands = next.version == next.lower->version;
      if (stands && geometry_.compare(next.node, node) >= 0) return;
      crossings_.pop();
      if (stands) pass(next.node, status_.iterator_to(*next.lower));
    }
  }

  /// `place` is a bundle through the node, or if there is none, the first above it.
  void pass(const Node& node, Place place) {
    const Index number = to_index(network_.nodes.size());
    network_.nodes.push_back(node);
    budget_.allow(network_.nodes.size() + network_.stretches.size());

    const auto meets = [&](Place bundle) {
      return (node.is_rounded()
                  ? geometry_.side(bundle->reach_site, node)
                  : exact::orientation(bundle->reach.start, bundle->reach.end, node.at)) == 0;
    };
    while (place != status_.begin() && meets(std::prev(place))) --place;
    while (place != status_.end() && meets(place)) {
      Bundle& bundle = *place;
      place = status_.erase(place);
      close_stretch(bundle, number);
    }
    const Place below = place == status_.begin() ? status_.end() : std::prev(place);
    std::ranges::reverse(around_);
    open_bundles(place);
    const Place lowest = below == status_.end() ? status_.begin() : std::next(below);
    for (Place bundle = lowest; bundle != place; ++bundle) open_stretch(bundle, number);
    if (below != status_.end()) schedule(below);
    if (lowest != place) schedule(std::prev(place));
    for (std::size_t i = 0; layering_ != nullptr && i < around_.size(); ++i) {
      layering_->next[twin(around_[(i + 1) % around_.size()])] = around_[i];
    }
    around_.clear();
  }

  void open_stretch(Place bundle, Index node) {
    bundle->stretch = to_index(network_.stretches.size());
    network_.stretches.push_back({node, no_index, bundle->owner});
    if (layering_ == nullptr) return;
    around_.push_back(2 * bundle->stretch);
    layering_->below.push_back(bundle == status_.begin() ? no_index : std::prev(bundle)->stretch);
    layering_->next.resize(2 * network_.stretches.size());
    std::erase_if(bundle->covered, [&](Index site) { return bundle_of_[site] == nullptr; });
    std::ranges::make_heap(bundle->covered, std::greater());
    layering_->covers.push_back(bundle->owner);
    layering_->covers.insert(layering_->covers.end(), bundle->covered.begin(),
                             bundle->covered.end());
    layering_->cover_starts.push_back(to_index(layering_->covers.size()));
  }

  void close_stretch(Bundle& bundle, Index node) {
    network_.stretches[bundle.stretch].to = node;
    if (layering_ != nullptr) around_.push_back(2 * bundle.stretch + 1);
    ++bundle.version;
    if (bundle_of_[bundle.reach_site] == nullptr) {
      bundle.covered.clear();
      spare_.push_back(&bundle);
      return;
    }
    while (bundle_of_[bundle.owner] == nullptr) {
      std::ranges::pop_heap(bundle.covered, std::greater());
      bundle.owner = bundle.covered.back();
      bundle.covered.pop_back();
    }
    leaving_.push_back({bundle.reach, bundle.reach_site, &bundle});
  }

  void open_bundles(Place above) {
    std::ranges::sort(leaving_, [](const Departure& a, const Departure& b) {
      if (const int sign = turn(a.line, b.line); sign != 0) return sign > 0;
      return std::pair(a.bundle == nullptr, a.site) < std::pair(b.bundle == nullptr, b.site);
    });
    Bundle* bundle = nullptr;
    for (const Departure& next : leaving_) {
      if (bundle != nullptr && turn(bundle->reach, next.line) == 0) {
        cover(*bundle, next);
      } else {
        bundle = next.bundle != nullptr ? next.bundle : new_bundle(next);
        status_.insert_before(above, *bundle);
      }
      bundle_of_[next.site] = bundle;
    }
    leaving_.clear();
  }

  Bundle* new_bundle(const Departure& first) {
    if (spare_.empty()) spare_.push_back(&bundles_.emplace_back());
    Bundle* bundle = spare_.back();
    spare_.pop_back();
    bundle->reach = first.line;
    bundle->reach_site = bundle->owner = first.site;
    return bundle;
  }

  static void cover(Bundle& bundle, const Departure& added) {
    bundle.covered.push_back(std::max(bundle.owner, added.site));
    std::ranges::push_heap(bundle.covered, std::greater());
    bundle.owner = std::min(bundle.owner, added.site);
    if (precedes(bundle.reach.end, added.line.end)) {
      bundle.reach = added.line;
      bundle.reach_site = added.site;
    }
  }

  /// A meeting at the end of either is left to that end's own event.
  void schedule(Place lower) {
    ++lower->version;
    const Place upper = std::next(lower);
    if (upper == status_.end()) return;
    const Segment& s = lower->reach;
    const Segment& t = upper->reach;
    if (exact::orientation(t.start, t.end, s.end) > 0 &&
        exact::orientation(s.start, s.end, t.end) < 0) {
      crossings_.push(
          {geometry_.crossing(lower->reach_site, upper->reach_site), &*lower, lower->version});
    }
  }

  Network network_;
  const NodeGeometry& geometry_;
  Budget budget_;
  Layering* layering_;
  std::vector<Index> around_;  // the sides that leave the current node, counter-clockwise
  Buffer<Bundle*> bundle_of_;  // null before a segment starts and once it has ended
  Buffer<Bundle> bundles_;     // reserved in full, so none ever moves
  std::vector<Bundle*> spare_;
  std::vector<Departure> leaving_;
  Status status_;
  std::priority_queue<Crossing, std::vector<Crossing>, Later> crossings_;
};

}  // namespace

Network cut_at_meetings(std::span<const Segment> segments, std::size_t max_memory,
                        Layering* layering) {
  return Sweep(segments, max_memory, layering).run();
}

}  // namespace nearfar::segments
