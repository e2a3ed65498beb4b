#include "planar/arrangement.hpp"

#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"

namespace nearfar::planar {

using exact::DoubleDouble;
using exact::Real;
using exact::Stage;
using exact::step;
using exact::Vec;

template <class N>
Vec<N> NodeGeometry::crossing_point(Index a, Index b) const {
  const Segment& s = segments_[a];
  const Segment& t = segments_[b];
  const Vec<N> along = step<N>(s.start, s.end);
  const Vec<N> other = step<N>(t.start, t.end);
  Vec<N> point =
      Vec<N>(s.start) + cross(step<N>(s.start, t.start), other) * along / cross(along, other);
  if (t.start.x == t.end.x) point.x = t.start.x;  // short, so that ties on it are quick to prove
  if (t.start.y == t.end.y) point.y = t.start.y;
  return point;
}
template Vec<DoubleDouble> NodeGeometry::crossing_point(Index, Index) const;
template Vec<exact::BigFloat> NodeGeometry::crossing_point(Index, Index) const;
template Vec<Real> NodeGeometry::crossing_point(Index, Index) const;

// Most crossings that doubles can hold come out as exact nodes, which makes later tests on them
// quick. One that the estimate misses stays rounded, and is still found equal to an end at the same
// place, since nodes are compared by their true positions.
Node NodeGeometry::crossing(Index a, Index b) const {
  NEARFAR_ASSERT(exact::turn(segments_[a], segments_[b]) != 0);
  const Vec<DoubleDouble> estimate = crossing_point<DoubleDouble>(a, b);
  Node node{{estimate.x.estimate(), estimate.y.estimate()}, std::min(a, b), std::max(a, b)};
  const double bound = estimate.x.bound() + estimate.y.bound();
  if (bound == 0) return {node.at, no_index, no_index};
  if (!(bound <= node.error() && std::isfinite(bound))) {
    const Vec<Real> real = crossing_point<Real>(a, b);
    node.at = {real.x.rounded(), real.y.rounded()};
  } else if (std::abs(estimate.x.low) > estimate.x.error ||
             std::abs(estimate.y.low) > estimate.y.error) {
    return node;  // a low part is surely not zero, so no double holds the point
  }
  const auto passes = [&](const Segment& s) {
    return exact::orientation(s.start, s.end, node.at) == 0;
  };
  if (passes(segments_[a]) && passes(segments_[b]))
    return {node.at + Point{0, 0}, no_index, no_index};
  return node;
}

int NodeGeometry::compare_along(bool in_x, const Node& a, const Node& b) const {
  const double gap = in_x ? a.at.x - b.at.x : a.at.y - b.at.y;
  const double error = a.error() + b.error();
  // The gap is off by `error` and by u of itself, so above twice the error it has the right sign.
  if (error == 0 || std::abs(gap) > 2 * error)
    return static_cast<int>(gap > 0) - static_cast<int>(gap < 0);
  if (a.first == b.first && a.second == b.second) return 0;
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Vec<N> difference = position<N>(a) - position<N>(b);
    return stage.sign(in_x ? difference.x : difference.y);
  });
}

int NodeGeometry::compare(const Node& a, const Node& b) const {
  const int sign = compare_along(true, a, b);
  return sign != 0 ? sign : compare_along(false, a, b);
}

int NodeGeometry::compare_turned(const Node& a, const Node& b) const {
  const int sign = compare_along(false, a, b);
  return sign != 0 ? sign : compare_along(true, b, a);
}

bool NodeGeometry::plainly_on(Index source, const Node& node) const {
  if (node.is_rounded()) return node.first == source || node.second == source;
  return node.at == segments_[source].start || node.at == segments_[source].end;
}

int NodeGeometry::side(Index source, const Node& node) const {
  const Segment s = line(source);
  if (plainly_on(source, node)) return 0;
  if (!node.is_rounded()) return exact::orientation(s.start, s.end, node.at);
  return exact::decide([&]<class N>(Stage<N>& stage) {
    return stage.sign(cross(step<N>(s.start, s.end), position<N>(node) - s.start));
  });
}

int NodeGeometry::orientation(const Node& a, const Node& b, const Node& c) const {
  const Node& rounded = a.is_rounded() ? a : b.is_rounded() ? b : c;
  if (!rounded.is_rounded()) return exact::orientation(a.at, b.at, c.at);
  for (const Index source : {rounded.first, rounded.second}) {
    if (plainly_on(source, a) && plainly_on(source, b) && plainly_on(source, c)) return 0;
  }
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Vec<N> origin = position<N>(a);
    return stage.sign(cross(position<N>(b) - origin, position<N>(c) - origin));
  });
}

int NodeGeometry::in_circle(const Node& a, const Node& b, const Node& c, const Node& d) const {
  if (!a.is_rounded() && !b.is_rounded() && !c.is_rounded() && !d.is_rounded()) {
    return exact::in_circle(a.at, b.at, c.at, d.at);
  }
  return exact::decide([&]<class N>(Stage<N>& stage) {
    return stage.sign(
        exact::in_circle_value(position<N>(a), position<N>(b), position<N>(c), position<N>(d)));
  });
}

}  // namespace nearfar::planar
