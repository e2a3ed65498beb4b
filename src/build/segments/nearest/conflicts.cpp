#include <algorithm>

#include "build/segments/nearest/features.hpp"
#include "exact/orientation.hpp"

namespace nearfar::segments {
using exact::turn;

Features::ConflictTest::ConflictTest(const Features& features, Index subsegment)
    : features_(features),
      label_(features.left_of(subsegment)),
      from_(2 * features.subsegment(label_).from),
      to_(2 * features.subsegment(label_).to),
      start_(features.node(from_).at),
      normal_(features.normals_[subsegment]),
      length_(cross(features.node(to_).at - start_, normal_)),
      doubt_(4 * (features.node(from_).error() + features.node(to_).error()) +
             24 * exact::unit_roundoff * std::abs(length_) + exact::underflow_loss) {}

/// `first` and `second` follow each other counter-clockwise round the node.
/// They are less than a half turn apart.
bool Features::ConflictTest::leaves_between(Label end, Label first, Label second) const {
  const Segment own = features_.leaving(label_, end);
  return turn(features_.leaving(first, end), own) > 0 &&
         turn(own, features_.leaving(second, end)) > 0;
}

bool Features::ConflictTest::in_conflict(const End& vertex) const {
  const Trio& trio = vertex.trio;
  const bool has_from = std::ranges::count(trio, from_) != 0;
  const bool has_to = std::ranges::count(trio, to_) != 0;
  // A disk at infinity is a half-plane with no node in it, and the side of the hull that bounds it.
  if (features_.is_infinite(trio)) return has_from && has_to;
  if (has_from && has_to) return true;

  const Contact touch = features_.contact(trio);
  if (touch.node >= 0 && (trio[touch.node] == from_ || trio[touch.node] == to_)) {
    const Label end = trio[touch.node];
    if (touch.of_both) return leaves_between(end, trio[touch.subsegment], trio[touch.other]);
    return turn(features_.facing(trio[touch.subsegment]), features_.leaving(label_, end)) > 0;
  }
  if (touch.of_both) return false;

  const NodeGeometry& geometry = features_.arrangement_.geometry;
  const Segment line = features_.facing(label_);
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const TangentCircle<N> circle = features_.circle<N>(vertex);
    const Vec<N> along = step<N>(line.start, line.end);
    const auto ahead_of = [&](Label end) {
      return stage.sign(dot(along, circle.center - geometry.position<N>(features_.node(end))));
    };
    if (has_from) return ahead_of(from_) > 0;
    if (has_to) return ahead_of(to_) < 0;
    if (ahead_of(from_) <= 0 || ahead_of(to_) >= 0) return false;
    const N height = cross(along, circle.center - line.start);
    return stage.sign(circle.radius * circle.radius * norm2(along) - height * height) > 0;
  });
}

// Along an edge, the radius less the distance to the new line can only have a minimum where a node
// of the edge lies straight between the centre and that line. There the new subsegment is no nearer
// than the node. So the middle is spared just where a node's shadow, cast by the line, falls on the
// edge.
bool Features::ConflictTest::spares_middle(Label left, Label right, const End& from,
                                           const End& to) const {
  if (left == features_.infinity() || right == features_.infinity()) return true;
  if (features_.ends_at(left, right) || features_.ends_at(right, left)) return true;
  if (std::minmax(left, right) == std::minmax(from_, to_)) return false;
  return (features_.is_node(left) && shadows(left, right, from, to)) ||
         (features_.is_node(right) && shadows(right, left, to, from));
}

/// The edge runs counter-clockwise round `node`, with `other` across it.
bool Features::ConflictTest::shadows(Label node, Label other, const End& from,
                                     const End& to) const {
  const NodeGeometry& geometry = features_.arrangement_.geometry;
  const Segment line = features_.facing(label_);
  const bool is_end = node == from_ || node == to_;
  const int side =
      is_end ? 0 : geometry.side(features_.subsegment(label_).source, features_.node(node));
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Vec<N> focus = geometry.position<N>(features_.node(node));
    const Vec<N> first = features_.circle<N>(from).center - focus;
    const Vec<N> last = features_.circle<N>(to).center - focus;
    const Vec<N> along = step<N>(line.start, line.end);
    // Only a parabola, and only through its apex, can turn round its node by more than a half turn.
    const auto is_reflex = [&] {
      if (!features_.is_subsegment(other)) return false;
      const auto [start, end] = features_.facing(other);
      const Vec<N> base = step<N>(start, end);
      return stage.sign(dot(base, first)) < 0 && stage.sign(dot(base, last)) > 0 &&
             stage.sign(cross(first, last)) < 0;
    };
    const int starts = stage.sign(dot(along, first));
    const int stops = stage.sign(dot(along, last));
    const auto falls = [&](int way) {
      const bool after_first = way * starts > 0;
      const bool before_last = way * stops < 0;
      return after_first == before_last ? after_first : is_reflex();
    };
    return side == 0 ? falls(1) || falls(-1) : falls(side);
  });
}

}  // namespace nearfar::segments
