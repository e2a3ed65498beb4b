// The Delaunay triangulation by Guibas and Stolfi's divide and conquer. Jacometti's Figure 1 lists
// it, with his changes for the farthest diagram.
//
// 1. Cut the points in two across the longer side of their box (cuts.hpp). Parts that are nearly
//    square keep most of their edges through a merge, which thin strips do not.
// 2. Triangulate each part: up to three points directly, up to 32 by gift_wrapping.hpp if that
//    succeeds, and any others by these same steps. Large parts run in parallel, each with its own
//    rows of the mesh, so the result does not depend on the threads.
// 3. Join the two hulls by their lower common tangent.
// 4. Merge upward from that edge (topology/merge.hpp).
// "Left", "lower" and "upward" are meant for a cut across x. For one across y, turn them a quarter.
//
// The coordinates serve only to cut and order the points. All else comes from a Geometry:
//   orientation(a, b, c)         the exact orientation of three nodes;
//   predicates(extent, saw_tie)  predicates for `merge_upward`, for nodes in a box whose longer
//                                side is `extent`. They set `saw_tie` on meeting four nodes on a
//                                circle, and also tell whether a node is strictly `below` a base.
// So points that are no doubles can be triangulated too, with their ranks as coordinates.
//
// A Geometry of weighted points is a `topology::PlaneSet`, and its merges hide nodes. It also has
//   fix(node)               which is told when a node's point has stopped moving;
//   has_better_claim(a, b)  for the indices of two points at one place.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "build/points/cuts.hpp"
#include "build/points/gift_wrapping.hpp"
#include "support/assert.hpp"
#include "support/parallel.hpp"
#include "topology/hiding.hpp"

namespace nearfar::points {

template <class Geometry>
class DelaunayMerger {
 public:
  /// Fills `points`, as delaunay.hpp describes.
  static topology::Triangulation triangulate(std::span<const Point> given,
                                             std::span<IndexedPoint> points,
                                             const Geometry& geometry, std::size_t room,
                                             double reach = HUGE_VAL) {
    if (points.empty()) return {};
    const Index count = to_index(points.size());
    Grid grid(reach);
    const bool is_sorted = grid.sort(given, points);
    if (!is_sorted) number(given, points);
    topology::Mesh mesh(density * points.size(), room);
    mesh.track_nodes(count);
    DelaunayMerger merger(points, geometry, mesh, 0, count);
    const Hull hull = merger.build(0, count, is_sorted ? &grid : nullptr);
    const Index outer = mesh.compact(merger.pool_, hull.first[0].out);
    return {std::move(mesh), outer, merger.saw_tie_};
  }

 private:
  using Corner = topology::Corner;
  using Pool = topology::Pool;

  static constexpr bool hides_nodes = topology::PlaneSet<Geometry>;
  static constexpr Index density = 3;  ///< k nodes have fewer than 3k edges
  static constexpr Index worth_a_task = 32768;

  /// The first and the last corner along each axis.
  struct Hull {
    std::array<Corner, 2> first;
    std::array<Corner, 2> last;
  };

  DelaunayMerger(std::span<IndexedPoint> points, const Geometry& geometry, topology::Mesh& mesh,
                 Index first, Index last)
      : points_(points),
        geometry_(geometry),
        mesh_(mesh),
        pool_(Pool::for_nodes(first, last, density)) {}

  [[nodiscard]] Point at(Index node) const { return points_[node].at; }

  /// Triangulates the nodes [first, last). `grid` is the one by which they are sorted, if any.
  Hull build(Index first, Index last, const Grid* grid) {
    NEARFAR_ASSERT(first < last);
    if (last - first <= 3) {
      fix(first, last);
      if (last - first == 1) return lone(first);
      if (last - first == 2 && at(first) != at(first + 1)) return pair(first);
      const int turn = last - first == 3 ? geometry_.orientation(first, first + 1, first + 2) : 0;
      if (turn != 0) return triangle(first, turn);
    } else if constexpr (!hides_nodes) {
      if (last - first <= FloatPoints::most && wrapping_credit_ > 0) {
        const std::optional<Hull> hull = by_wrapping(first, last);
        wrapping_credit_ += hull ? 1 : -4;
        if (hull) return *hull;
      }
    }
    if (grid == nullptr || points_[first].bucket == points_[last - 1].bucket)
      return cut_afresh(first, last);
    return join(first, grid->cut_between(points_[first].bucket, points_[last - 1].bucket), last,
                grid);
  }

  void fix(Index first, Index last) const {
    if constexpr (hides_nodes) {
      for (Index node = first; node < last; ++node) geometry_.fix(node);
    }
  }

  [[nodiscard]] bool has_better_claim(Index a, Index b) const {
    if constexpr (hides_nodes) return geometry_.has_better_claim(a, b);
    return a < b;
  }

  [[gnu::noinline]] std::optional<Hull> by_wrapping(Index first, Index last) {
    const FloatPoints floats(points_.subspan(first, last - first));
    GiftWrapping wrapping;
    if (!wrapping.guess(floats) ||
        !wrapping.is_delaunay(points_, first, geometry_,
                              geometry_.predicates(floats.extent(), saw_tie_)))
      return {};
    const Index base = mesh_.paste(wrapping.nodes(), wrapping.onward(), first, pool_);
    std::array<Corner, FloatPoints::most> corners;
    std::ranges::transform(wrapping.outer(), corners.begin(), [&](Index e) {
      return Corner{first + wrapping.nodes()[twin(e)], base + twin(e)};
    });
    return hull_of(std::span(corners).first(wrapping.outer().size()));
  }

  /// For a range that no grid has cut yet: a grid of its own, or failing that, the median.
  [[gnu::noinline]] Hull cut_afresh(Index first, Index last) {
    check_interrupt();
    if (Grid grid; grid.sort(points_, first, last, scratch_)) {
      if (last - first >= worth_a_task) release(scratch_);
      return build(first, last, &grid);
    }
    const Index end = last;
    const Cut cut = cut_at_median(points_, first, last,
                                  [this](Index a, Index b) { return has_better_claim(a, b); });
    const Hull hull =
        last - first == 1 ? build(first, last, nullptr) : join(first, cut, last, nullptr);
    if (last - first >= worth_a_task) mesh_.pour(Pool::for_nodes(last, end, density), pool_);
    return hull;
  }

  Hull join(Index first, Cut cut, Index last, const Grid* grid) {
    if (last - first >= worth_a_task) return join_in_parallel(first, cut, last, grid);
    const Hull left = build(first, cut.middle, grid);
    return merge(left, build(cut.middle, last, grid), cut);
  }

  /// Nothing has been taken from this merger's pool yet, so the halves can share it out.
  [[gnu::noinline]] Hull join_in_parallel(Index first, Cut cut, Index last, const Grid* grid) {
    NEARFAR_ASSERT(pool_.fresh == Pool::for_nodes(first, last, density).fresh &&
                   pool_.freed == no_index);
    release(scratch_);
    DelaunayMerger other(points_, geometry_, mesh_, cut.middle, last);
    pool_ = Pool::for_nodes(first, cut.middle, density);
    Hull left{};
    Hull right{};
    in_parallel([&] { left = build(first, cut.middle, grid); },
                [&] { right = other.build(cut.middle, last, grid); });
    mesh_.pour(other.pool_, pool_);
    saw_tie_ |= other.saw_tie_;
    return merge(left, right, cut);
  }

  static Hull lone(Index node) {
    const Corner only{node, no_index};
    return {{only, only}, {only, only}};
  }

  template <class Corners>
  [[nodiscard]] Hull hull_of(const Corners& corners) const {
    Hull hull{};
    for (const Axis axis : {Axis::x, Axis::y}) {
      std::size_t first = 0;
      std::size_t last = 0;
      for (std::size_t i = 1; i < corners.size(); ++i) {
        const Point p = at(corners[i].node);
        first += (i - first) * before(axis, p, at(corners[first].node));
        last += (i - last) * before(axis, at(corners[last].node), p);
      }
      hull.first[static_cast<std::size_t>(axis)] = corners[first];
      hull.last[static_cast<std::size_t>(axis)] = corners[last];
    }
    return hull;
  }

  Hull pair(Index a) {
    const Index e = mesh_.connect({a, no_index}, {a + 1, no_index}, pool_);
    return hull_of(std::array{Corner{a, e}, Corner{a + 1, twin(e)}});
  }

  Hull triangle(Index a, int turn) {
    const Index b = a + 1 + static_cast<Index>(turn < 0);
    const Index c = a + 1 + static_cast<Index>(turn > 0);
    const Index ab = mesh_.connect({a, no_index}, {b, no_index}, pool_);
    const Index bc = mesh_.connect({b, twin(ab)}, {c, no_index}, pool_);
    const Index ca = mesh_.connect({c, twin(bc)}, {a, ab}, pool_);
    return hull_of(std::array{Corner{a, ab}, Corner{b, bc}, Corner{c, ca}});
  }

  topology::Seam sew(Corner left, Corner right, Index middle, double extent) {
    const auto& predicates = geometry_.predicates(extent, saw_tie_);
    if constexpr (hides_nodes) {
      // The buckets of these nodes have served, and no bucket has a number as high as the stamp.
      const auto mark_of = [points = points_.data()](Index node) -> Index& {
        return points[node].bucket;
      };
      return topology::Hiding(mesh_, pool_, geometry_, mark_of, ~middle, suspects_)
          .merge(left, right, predicates);
    } else {
      const Index bottom = lower_tangent(mesh_, left, right, geometry_).connect(mesh_, pool_);
      return {bottom, merge_upward(mesh_, pool_, predicates, bottom)};
    }
  }

  Hull merge(const Hull& left, const Hull& right, Cut cut) {
    const Axis axis = cut.axis;
    const auto along = static_cast<std::size_t>(axis);
    const std::size_t across = 1 - along;
    NEARFAR_ASSERT(before(axis, at(left.last[along].node), at(right.first[along].node)));
    const auto right_is_before = [&](const auto& mine, const auto& theirs) {
      return before(static_cast<Axis>(across), at(theirs[across].node), at(mine[across].node));
    };
    const std::array both{&left, &right};
    Hull hull{};
    hull.first[along] = left.first[along];
    hull.last[along] = right.last[along];
    hull.first[across] = both[right_is_before(left.first, right.first)]->first[across];
    hull.last[across] = both[!right_is_before(left.last, right.last)]->last[across];

    const double extent = std::max(at(hull.last[0].node).x - at(hull.first[0].node).x,
                                   at(hull.last[1].node).y - at(hull.first[1].node).y);
    const auto [bottom, top] = sew(left.last[along], right.first[along], cut.middle, extent);

    // The two tangents are the only new edges of the hull.
    const Corner below{mesh_.node(bottom), bottom};
    const Corner above{mesh_.far_node(top), twin(top)};
    for (Corner* corner : {&hull.first[0], &hull.first[1], &hull.last[0], &hull.last[1]}) {
      corner->out = corner->node == below.node ? below.out : corner->out;
      corner->out = corner->node == above.node ? above.out : corner->out;
    }
    return hull;
  }

  std::span<IndexedPoint> points_;
  const Geometry& geometry_;
  topology::Mesh& mesh_;
  Pool pool_;
  Buffer<IndexedPoint> scratch_;
  std::vector<Index> suspects_;
  bool saw_tie_ = false;
  // A gift wrapping that is proved earns 1, and one that fails costs 4. So where over a fifth fail,
  // as on a lattice, this merger soon stops trying.
  int wrapping_credit_ = 20;
};

}  // namespace nearfar::points
