#include "derive/interpolate/triangle_mesh.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "nearfar/diagram.hpp"
#include "planar/box.hpp"
#include "support/interrupt.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {
namespace {

constexpr std::size_t leaf_size = 16;

}  // namespace

// The cross product is used if it is good to 2^-42. The dot product is off by 4u |a| |b|, which
// then is 4u sqrt(1 + cot^2) of the cross.
double cotangent(Point apex, Point a, Point b) {
  const exact::Interval sine = exact::cross_estimate(apex, a, apex, b);
  const double found = sine.value > 0x1p42 * sine.error + 0x1p-900
                           ? dot(a - apex, b - apex) / sine.value
                           : exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
                               const exact::Vec<N> p = exact::step<N>(apex, a);
                               const exact::Vec<N> q = exact::step<N>(apex, b);
                               return stage.number(dot(p, q) / cross(p, q), 1);
                             });
  return std::clamp(found, -1e250, 1e250);
}

// The edges that leave a vertex of the diagram cross the sides of a convex polygon of sites, which
// is cut into a fan.
TriangleMesh::TriangleMesh(std::span<planar::IndexedPoint> points, std::size_t max_memory)
    : points_(points.size()), cuts_across_x_(points.size()), side_from_(points.size()) {
  sort_in_tree(points, 0);
  std::ranges::transform(points, points_.begin(), &planar::IndexedPoint::at);
  const Diagram diagram = nearest(points_, {.max_memory = max_memory});
  Buffer<Index> side_across(diagram.tables().half_edges.size(), no_index);
  sides_.reserve(6 * points.size());
  const auto add_side = [&](Index from, Index twin) {
    const Index side = side_from_[from] = to_index(sides_.size());
    if (twin != no_index) sides_[twin].twin = side;
    sides_.push_back({from, twin, 0});
    return side;
  };
  const auto add_across = [&](Edge edge) {
    side_across[edge.half_index()] =
        add_side(edge.twin().face().site(), side_across[edge.twin().half_index()]);
  };
  std::vector<Edge> round;
  for (const Vertex vertex : diagram.vertices()) {
    check_interrupt_at(vertex.index());
    round.assign(vertex.edges().begin(), vertex.edges().end());
    std::ranges::reverse(round);
    Index diagonal = no_index;
    for (std::size_t i = 1; i + 1 < round.size(); ++i) {
      i == 1 ? add_across(round[0]) : void(add_side(round[0].twin().face().site(), diagonal));
      add_across(round[i]);
      i + 2 == round.size() ? add_across(round.back())
                            : void(diagonal = add_side(round[i].face().site(), no_index));
    }
  }
  for_each_index(sides_.size(), [&](std::size_t i) {
    const Index side = to_index(i);
    sides_[side].cotangent = cotangent(start(next(next(side))), start(side), start(next(side)));
  });
}

void TriangleMesh::sort_in_tree(std::span<planar::IndexedPoint> points, std::size_t first) {
  if (points.size() <= leaf_size) return;
  check_interrupt();
  Box box = planar::empty_box;
  for (const planar::IndexedPoint& point : points) box = enclose(box, point.at);
  const std::size_t half = points.size() / 2;
  const bool across_x = box.high.x - box.low.x > box.high.y - box.low.y;
  cuts_across_x_[first + half] = across_x;
  const auto turned = [=](const planar::IndexedPoint& p) {
    return across_x ? p.at : Point{p.at.y, p.at.x};
  };
  select_median(points, [&](const planar::IndexedPoint& a, const planar::IndexedPoint& b) {
    return precedes(turned(a), turned(b)) ? -1 : static_cast<int>(a.at != b.at);
  });
  sort_in_tree(points.first(half), first);
  sort_in_tree(points.subspan(half + 1), first + half + 1);
}

Index TriangleMesh::side_near(Point place) const {
  std::size_t first = 0;
  for (std::size_t size = points_.size(); size > leaf_size;) {
    const Point root = points_[first + size / 2];
    const bool is_before = cuts_across_x_[first + size / 2] ? place.x < root.x : place.y < root.y;
    first += is_before ? 0 : size / 2 + 1;
    size = is_before ? size / 2 : size - size / 2 - 1;
  }
  return side_from_[first];
}

// It crosses any side that has the place beyond it. In a Delaunay triangulation such a walk ends.
TriangleMesh::Place TriangleMesh::find(Point place, Index hint) const {
  constexpr std::size_t steps_from_hint = 8;
  Index side = hint == no_index ? side_near(place) : hint;
  for (std::size_t step = 0; true; ++step) {
    if (step == steps_from_hint && hint != no_index) side = side_near(place);
    Place found{Place::Kind::inside, side};
    int turn = 1;
    for (int i = 0; i < 3 && turn >= 0; ++i) {
      side = next(side);
      if (start(side) == place) return {Place::Kind::at_start, side};
      turn = exact::orientation(start(side), start(next(side)), place);
      if (turn == 0) found = {Place::Kind::on_side, side};
    }
    if (turn >= 0)
      return {found.kind, found.kind == Place::Kind::inside
                              ? side
                              : std::min(found.side, sides_[found.side].twin)};
    if (sides_[side].twin == no_index) return {Place::Kind::outside, side};
    side = sides_[side].twin;
  }
}

}  // namespace nearfar::derive
