// The thinnest ring that holds some points.
//
// Round the best ring, two points on its outer circle and two on its inner one alternate, or else
// its centre could move to make it thinner. So the centre is where an edge of the farthest diagram
// crosses an edge of the nearest one, at their ends perhaps. This follows each farthest edge
// through the faces of the nearest diagram, and keeps the best crossing. All of it is exact: a
// place on the bisector of two points is held as the two others that are equally far from it.
//
// As the centre goes to infinity, rings become strips. The thinnest strip lies along a side of the
// hull.
#include <algorithm>
#include <optional>

#include "derive/measures/common.hpp"
#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "nearfar/control.hpp"
#include "planar/segments.hpp"
#include "support/limits.hpp"

namespace nearfar {
namespace {

using exact::Stage;
using exact::step;
using exact::Vec;

/// Where the bisector of `outer` crosses that of `pair`. The bisector runs with the start of
/// `outer` on its right. That is the way of an edge of a farthest diagram with that site's face on
/// its left.
struct Crossing {
  Segment outer;
  Segment pair;

  /// With a, b for `outer`, the bisector is (a + b) / 2 + t n, where n is b - a turned clockwise.
  /// With p, q for `pair`, it is as far from both where (2 t n + a + b - p - q) . (q - p) = 0. This
  /// is 2t.
  template <class N>
  [[nodiscard]] N time() const {
    const Vec<N> across = step<N>(pair.start, pair.end);
    return dot(step<N>(outer.start, pair.start) + step<N>(outer.end, pair.end), across) /
           cross(across, step<N>(outer.start, outer.end));
  }
  /// From the start of `outer`.
  template <class N>
  [[nodiscard]] Vec<N> offset() const {
    const Vec<N> chord = step<N>(outer.start, outer.end);
    return 0.5 * (chord - time<N>() * left_normal(chord));
  }
  template <class N>
  [[nodiscard]] N squared_distance(Point p) const {
    return norm2(offset<N>() - step<N>(outer.start, p));
  }
};

int compare_times(const Crossing& a, const Crossing& b) {
  return exact::decide(
      [&]<class N>(Stage<N>& stage) { return stage.sign(a.time<N>() - b.time<N>()); });
}

struct Candidate {
  Crossing center;
  Point inner;

  /// R - r = (R^2 - r^2) / (R + r), which does not cancel however far off the centre is.
  template <class N>
  [[nodiscard]] N width() const {
    const Vec<N> x = center.offset<N>();
    const Vec<N> p = step<N>(center.outer.start, inner);
    return dot(2 * x - p, p) / (sqrt(norm2(x)) + sqrt(norm2(x - p)));
  }
};

/// Each site's neighbours in the nearest diagram, in the order of their directions from it.
class Fans {
 public:
  explicit Fans(const Diagram& nearest) : points_(nearest.sites().points()), starts_{0} {
    for (Index site = 0; site < points_.size(); ++site) {
      for (const Face face : nearest.faces_of(site)) {
        for (const Edge edge : face.boundary()) neighbors_.push_back(edge.twin().face().site());
      }
      const auto own = std::span(neighbors_).subspan(starts_.back());
      std::ranges::rotate(own, std::ranges::min_element(own, [&](Index a, Index b) {
                            return planar::compare_directions(way(site, a), way(site, b)) < 0;
                          }));
      starts_.push_back(to_index(neighbors_.size()));
    }
  }

  [[nodiscard]] Segment way(Index from, Index to) const { return {points_[from], points_[to]}; }

  /// The neighbour into whose face the bisector of `outer` leaves that of `site`, if it ever does.
  /// Those that it moves toward follow each other. The face is convex, so among them the time at
  /// which it crosses their bisectors falls and then rises.
  [[nodiscard]] std::optional<Index> exit(Index site, const Segment& outer) const {
    const std::span<const Index> all(&neighbors_[starts_[site]], starts_[site + 1] - starts_[site]);
    const auto count_before = [&](const Segment& direction, int sign) {
      return static_cast<std::size_t>(
          std::ranges::partition_point(all,
                                       [&](Index other) {
                                         return planar::compare_directions(way(site, other),
                                                                           direction) < sign;
                                       }) -
          all.begin());
    };
    std::size_t low = count_before({outer.end, outer.start}, 1);
    std::size_t high = count_before(outer, 0);
    if (precedes(outer.start, outer.end)) high += all.size();
    if (low == high--) return std::nullopt;
    const auto crossing = [&](std::size_t i) {
      return Crossing{outer, way(site, all[i % all.size()])};
    };
    while (low < high) {
      const std::size_t middle = (low + high) / 2;
      if (compare_times(crossing(middle), crossing(middle + 1)) <= 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return all[low % all.size()];
  }

 private:
  std::span<const Point> points_;
  std::vector<Index> neighbors_;
  std::vector<Index> starts_;
};

class RingSearch {
 public:
  RingSearch(const Diagram& nearest, const Diagram& farthest)
      : nearest_(nearest), farthest_(farthest), points_(nearest.sites().points()), fans_(nearest) {}

  /// The farthest diagram is a tree, so each edge can start from the site that was nearest at the
  /// end of the one before.
  Candidate best() && {
    const Edge root = farthest_.vertices()[0].edge();
    const Crossing start = end_of(root.twin());
    const Index first = nearest_site(start);
    offer({start, points_[first]});
    if (sign_of_width() == 0) return *best_;
    std::vector<std::pair<Edge, Index>> pending;
    for (const Edge edge : EdgeCycle::round_origin(root)) pending.emplace_back(edge, first);
    while (!pending.empty()) {
      check_interrupt();
      const auto [edge, site] = pending.back();
      pending.pop_back();
      const Index last = follow(edge, site);
      if (!edge.to()) continue;
      for (const Edge onward : EdgeCycle::round_origin(edge.twin())) {
        if (onward != edge.twin()) pending.emplace_back(onward, last);
      }
    }
    return *best_;
  }

 private:
  [[nodiscard]] Segment outer_of(Edge edge) const {
    return fans_.way(edge.face().site(), edge.twin().face().site());
  }
  [[nodiscard]] Crossing end_of(Edge edge) const { return {outer_of(edge), outer_of(edge.next())}; }

  [[nodiscard]] Index nearest_site(const Crossing& place) const {
    Index best = nearest_.faces()[0].site();
    for (const Face face : nearest_.faces()) {
      const bool is_nearer = face.site() != best && exact::decide([&]<class N>(Stage<N>& stage) {
                               return stage.sign(place.squared_distance<N>(points_[face.site()]) -
                                                 place.squared_distance<N>(points_[best])) < 0;
                             });
      if (is_nearer) best = face.site();
    }
    return best;
  }

  /// Returns a site that is nearest at the edge's end.
  Index follow(Edge edge, Index site) {
    const Segment outer = outer_of(edge);
    while (const std::optional<Index> next = fans_.exit(site, outer)) {
      check_interrupt();
      const Crossing crossing{outer, fans_.way(site, *next)};
      if (edge.to() && compare_times(crossing, end_of(edge)) >= 0) break;
      offer({crossing, points_[site]});
      site = *next;
    }
    if (edge.to()) offer({end_of(edge), points_[site]});
    return site;
  }

  void offer(const Candidate& ring) {
    const bool is_thinner = !best_ || exact::decide([&]<class N>(Stage<N>& stage) {
      return stage.sign(ring.width<N>() - best_->width<N>()) < 0;
    });
    if (is_thinner) best_ = ring;
  }

  [[nodiscard]] int sign_of_width() const {
    return exact::decide([&]<class N>(Stage<N>& stage) { return stage.sign(best_->width<N>()); });
  }

  const Diagram& nearest_;
  const Diagram& farthest_;
  std::span<const Point> points_;
  Fans fans_;
  std::optional<Candidate> best_;
};

/// By rotating calipers. The hull has three corners or more.
bool has_thinner_strip(std::span<const Point> hull, const Candidate& ring) {
  const auto side = [&](std::size_t i) {
    return Segment{hull[i % hull.size()], hull[(i + 1) % hull.size()]};
  };
  for (std::size_t i = 0, top = 1; i < hull.size(); ++i) {
    top = std::max(top, i + 1);
    while (exact::turn(side(i), side(top)) > 0) ++top;
    const bool is_thinner = exact::decide([&]<class N>(Stage<N>& stage) {
      const N width = ring.width<N>();
      return stage.sign(planar::squared_height<N>(side(i), side(top).start) - width * width) < 0;
    });
    if (is_thinner) return true;
  }
  return false;
}

}  // namespace

Annulus roundness(const Sites& points) {
  derive::require(points, "roundness", derive::Takes::points, 0);
  const Diagram near = nearest(points);
  if (near.faces().size() < 3) {
    throw Error("roundness needs three distinct points, and the input has " +
                std::to_string(near.faces().size()));
  }
  const Diagram far = farthest(points);
  std::optional<Candidate> ring;
  if (!far.vertices().empty()) ring = RingSearch(near, far).best();
  if (!ring || has_thinner_strip(convex_hull(points), *ring))
    throw Error(
        "a straight strip holds these points more tightly than any ring, so they have no "
        "roundness");

  const Annulus result = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Crossing& center = ring->center;
    const auto radius = [&](Point p) {
      return stage.number(sqrt(center.squared_distance<N>(p)), 0);
    };
    return Annulus{stage.point(Vec<N>(center.outer.start) + center.offset<N>(), points.magnitude()),
                   radius(ring->inner), radius(center.outer.start)};
  });
  if (!within_doubles(result.center))
    throw TooLarge("the centre of the thinnest ring is too far out for a double");
  return {result.center, std::min(result.inner, result.outer), result.outer};
}

}  // namespace nearfar
