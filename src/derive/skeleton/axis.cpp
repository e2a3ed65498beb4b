// The axis is the edges of the boundary's diagram that lie inside, less the normals. Each is cut
// into links, along which the radius can be interpolated.
#include "derive/skeleton/axis.hpp"

#include <algorithm>
#include <utility>

#include "derive/clearance/clearance_map.hpp"
#include "support/disjoint_sets.hpp"
#include "support/interrupt.hpp"
#include "support/limits.hpp"

namespace nearfar::derive {
namespace {

class AxisMaker {
 public:
  using Shape = ClearanceMap::Shape;

  AxisMaker(const planar::FillBoundary& boundary, double tolerance)
      : map_(boundary, {.inside = true}),
        graph_(map_.graph()),
        tolerance_(std::max(tolerance, 2 * map_.error(0))),
        places_(graph_.vertex_count()),
        parts_(graph_.vertex_count()),
        rings_(map_.arrangement().nodes.size()),
        numbers_(graph_.vertex_count(), no_index) {}

  std::vector<Axis> axes(std::size_t max_memory) && {
    for (const auto& [from, to, source] : map_.arrangement().subsegments) rings_.unite(from, to);
    find_ridges();
    require_room({"the skeleton, flattened to this tolerance,", 250 * link_count_, 2 * link_count_,
                  "take a coarser tolerance"},
                 max_memory);
    std::vector<Axis> axes;
    std::vector<Index> axis_of_part(graph_.vertex_count(), no_index);
    std::vector<bool> is_listed(map_.arrangement().subsegments.size());
    auto bend = bends_.begin();
    for (const Index e : ridges_) {
      Index& number = axis_of_part[parts_.find(graph_.vertex(e))];
      if (number == no_index) {
        number = to_index(axes.size());
        axes.emplace_back();
        if (number == 0) reserve(axes[0]);
      }
      Axis& axis = axes[number];
      add_ridge(e, map_.shape(e) == Shape::linear ? nullptr : &*bend++, axis);
      for (const Index feature : {graph_.feature(e), graph_.feature(twin(e))}) {
        if (map_.is_node(feature) || is_listed[subsegment_of(feature)]) continue;
        is_listed[subsegment_of(feature)] = true;
        const auto [from, to, source] = map_.arrangement().subsegments[subsegment_of(feature)];
        axis.sides.push_back({map_.arrangement().nodes[from].at, map_.arrangement().nodes[to].at});
      }
    }
    return axes;
  }

 private:
  /// Most records are one polygon.
  void reserve(Axis& axis) const {
    axis.nodes.reserve(2 * ridges_.size());
    axis.links.reserve(2 * ridges_.size());
    axis.sides.reserve(map_.arrangement().subsegments.size());
  }

  [[nodiscard]] std::size_t subsegment_of(Index feature) const {
    return feature - map_.arrangement().nodes.size();
  }

  /// The ends of an edge of no length are one place. Two corners that touch are not joined by any.
  void find_ridges() {
    for (Index e = 0; e < graph_.half_edge_count(); e += 2) {
      if (map_.side(e) != ClearanceMap::Side::inside &&
          map_.side(twin(e)) != ClearanceMap::Side::inside)
        continue;
      const Shape shape = map_.shape(e);
      if (shape == Shape::normal) continue;
      check_interrupt_at(ridges_.size());
      parts_.unite(graph_.vertex(e), graph_.vertex(twin(e)));
      if (magnitude(map_.origin(twin(e)).at - map_.origin(e).at) <= 2 * map_.error(0) &&
          !graph_.has_length(e)) {
        places_.unite(graph_.vertex(e), graph_.vertex(twin(e)));
        continue;
      }
      ridges_.push_back(e);
      link_count_ += 1;
      if (shape == Shape::linear) continue;
      const Bend& bend = bends_.emplace_back(map_.bend(e));
      link_count_ +=
          1 + 2 * std::sqrt(std::max(0.0, sag(bend, bend.first, bend.last)) / tolerance_);
    }
  }

  Index node_at_origin(Index e, Axis& axis) {
    Index& number = numbers_[places_.find(graph_.vertex(e))];
    if (number == no_index) {
      number = to_index(axis.nodes.size());
      axis.nodes.push_back({map_.origin(e).at, map_.origin(e).radius});
    }
    return number;
  }

  Index ring_of(Index e) {
    const Index feature = graph_.feature(e);
    return rings_.find(map_.is_node(feature)
                           ? feature
                           : map_.arrangement().subsegments[subsegment_of(feature)].from);
  }

  /// By how much the interpolated radius is too large, midway between s and t.
  static double sag(const Bend& bend, double s, double t) {
    return (bend.radius(s) + bend.radius(t)) / 2 - bend.radius((s + t) / 2);
  }

  // The radius is convex in t, so its error is nowhere more than twice that in the middle. On a
  // parabola it is greatest there, but the chord is off the curve by as much, which can change the
  // true clearance by as much again. So in both cases half the tolerance will do.
  void cut(const Bend& bend, double s, double t) {
    const double middle = (s + t) / 2;
    if (sag(bend, s, t) > tolerance_ / 2 && s < middle && middle < t) {
      cut(bend, s, middle);
      cut(bend, middle, t);
    } else {
      check_interrupt_at(cuts_.size());
      cuts_.push_back(t);
    }
  }

  void add_ridge(Index e, const Bend* bend, Axis& axis) {
    Axis::Link link{no_index,         node_at_origin(e, axis), 0,           ring_of(e),
                    ring_of(twin(e)), bend == nullptr,         std::nullopt};
    const Index last = node_at_origin(twin(e), axis);
    const auto link_to = [&](Index node) {
      link.from = std::exchange(link.to, node);
      link.length = length(axis.nodes[node].at - axis.nodes[link.from].at);
      axis.links.push_back(link);
    };
    if (bend == nullptr) return link_to(last);

    // The narrowest place gets a point of its own, unless an end is as narrow.
    const double least = std::min(bend->radius(bend->first), bend->radius(bend->last));
    const bool dips = bend->first < 0 && bend->last > 0 && least > bend->gap / 2 + map_.error(0);
    cuts_.assign(1, bend->first);
    if (dips) cut(*bend, bend->first, 0);
    cut(*bend, cuts_.back(), bend->last);
    for (std::size_t i = 1; i < cuts_.size(); ++i) {
      if (bend->is_parabola) link.control = bend->control(cuts_[i - 1], cuts_[i]);
      if (i + 1 == cuts_.size()) return link_to(last);
      const double radius = bend->radius(cuts_[i]);
      axis.nodes.push_back({bend->at(cuts_[i], radius) + Point{0, 0}, radius});
      link_to(to_index(axis.nodes.size() - 1));
    }
  }

  ClearanceMap map_;
  const build::FeatureGraph& graph_;
  double tolerance_;
  DisjointSets places_;  // of vertices
  DisjointSets parts_;   // of vertices
  DisjointSets rings_;   // of the boundary's nodes
  std::vector<Index> ridges_;
  std::vector<Bend> bends_;     // of the ridges that are not linear
  double link_count_ = 0;       // an estimate
  std::vector<Index> numbers_;  // of each place, in its axis
  std::vector<double> cuts_;
};

}  // namespace

std::vector<Axis> axes_of(const planar::FillBoundary& boundary, double tolerance,
                          std::size_t max_memory) {
  if (boundary.arrangement.subsegments.empty()) return {};
  return AxisMaker(boundary, tolerance).axes(max_memory);
}

}  // namespace nearfar::derive
