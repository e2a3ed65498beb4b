#include "build/segments/nearest/conflicts.hpp"

#include <algorithm>

#include "exact/angles.hpp"
#include "exact/orientation.hpp"
#include "support/assert.hpp"

namespace nearfar::segments {
using exact::turn;

ConflictTest::ConflictTest(const Features& features, Index subsegment)
    : features_(features),
      label_(features.left_of(subsegment)),
      from_(2 * features.subsegment(label_).from),
      to_(2 * features.subsegment(label_).to),
      start_(features.node(from_).at),
      normal_(features.normal(label_)),
      length_(cross(features.node(to_).at - start_, normal_)),
      own_error_(4 * (features.node(from_).error() + features.node(to_).error()) +
                 24 * exact::unit_roundoff * std::abs(length_) + exact::underflow_loss) {}

// Whether the new subsegment leaves the node `end` between two others, which follow each other
// counter-clockwise and are less than a half turn apart.
//
//      second   . new
//          |  .'
//          |.'
//         end ------ first
bool ConflictTest::leaves_between(Label end, Label first, Label second) const {
  NEARFAR_ASSERT(turn(features_.leaving(first, end), features_.leaving(second, end)) > 0);
  const Segment own = features_.leaving(label_, end);
  return turn(features_.leaving(first, end), own) > 0 &&
         turn(own, features_.leaving(second, end)) > 0;
}

// Whether the new subsegment leaves its node `end` into a circle through that node. Where the
// circle is fixed by points, or by points and a tangent, that takes no root: see the drawing in
// edges.cpp.
std::optional<bool> ConflictTest::leaves_inward(const Trio& trio, Label end) const {
  const auto is_exact_node = [&](Label a) {
    return features_.is_node(a) && !features_.node(a).is_rounded();
  };
  const auto own = static_cast<std::size_t>(std::ranges::find(trio, end) - trio.begin());
  Label next = trio[(own + 1) % 3];
  Label last = trio[(own + 2) % 3];
  if (features_.is_subsegment(next)) std::swap(next, last);
  if (!is_exact_node(end) || !is_exact_node(next)) return std::nullopt;
  const Segment leaving = features_.leaving(label_, end);
  const Point p = features_.node(end).at;
  const Point q = features_.node(next).at;
  if (is_exact_node(last)) {
    const Point r = features_.node(last).at;
    return exact::compare_angles({leaving, {p, q}}, {{r, p}, {r, q}}) > 0;
  }
  if (!features_.ends_at(last, next)) return std::nullopt;
  return exact::compare_angles({features_.facing(last), {q, p}}, {{q, p}, leaving}) > 0;
}

// The cases, in the order of the code. The new subsegment is drawn as === or //.
//
//    (a) at infinity     (b) a chord     (c) radius 0     (d) on a normal    (e) through one end
//
//       : : : : : :         .---.          |   //              .---.//           .---.
//       : the disk :       (     )         |  //              (    //           (     )
//       from === to      from === to       | //                `. //          from ====)== to
//                           `---'         end -----      ------ end              `---'
//
// (a) The disk is the open half-plane beyond a side of the hull, with that side. The subsegment is
//     within the hull, so it conflicts only by being that side.
// (b) Both its ends are on the circle, so it runs through the disk.
// (c) The vertex is at one of its ends, between two older subsegments. It conflicts if it leaves
//     between them. A vertex of radius 0 at any other node never conflicts.
// (d) The circle touches an older subsegment at an end that the two share. It conflicts if it
//     leaves on the circle's side of that one.
// (e) One end is on the circle. It conflicts if it leaves inward: the centre is ahead of that end.
// Otherwise it is the test that is drawn above `depth`, made exactly.
bool ConflictTest::in_conflict(const GraphVertex& vertex) const {
  const Trio& trio = vertex.trio;
  const bool has_from = std::ranges::count(trio, from_) != 0;
  const bool has_to = std::ranges::count(trio, to_) != 0;
  if (features_.is_infinite(trio)) return has_from && has_to;
  if (has_from && has_to) return true;

  const Features::Joint shared = features_.joint(trio);
  if (shared.node >= 0 && (trio[shared.node] == from_ || trio[shared.node] == to_)) {
    const Label end = trio[shared.node];
    if (shared.of_both) return leaves_between(end, trio[shared.subsegment], trio[shared.other]);
    return turn(features_.facing(trio[shared.subsegment]), features_.leaving(label_, end)) > 0;
  }
  if (shared.of_both) return false;

  if (!has_from && !has_to) {
    return is_ahead_of(vertex, from_) && is_ahead_of(vertex, to_) && reaches_line(vertex);
  }
  const Label end = has_from ? from_ : to_;
  const std::optional<bool> known = leaves_inward(trio, end);
  return known ? *known : is_ahead_of(vertex, end);
}

// Whether the centre is strictly on the subsegment's side of the normal at `end`.
bool ConflictTest::is_ahead_of(const GraphVertex& vertex, Label end) const {
  const Segment line = features_.leaving(label_, end);
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Solution<N> found = features_.solution<N>(vertex);
    const Vec<N> at = features_.arrangement_.geometry.position<N>(features_.node(end));
    return stage.sign(dot(step<N>(line.start, line.end), found.weighted_step_from(at))) > 0;
  });
}

bool ConflictTest::reaches_line(const GraphVertex& vertex) const {
  const Segment line = features_.facing(label_);
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Solution<N> found = features_.solution<N>(vertex);
    const Vec<N> along = step<N>(line.start, line.end);
    const N height = cross(along, found.weighted_step_from(line.start));
    return stage.sign(found.size * found.size * norm2(along) - height * height) > 0;
  });
}

// A point of an edge is in conflict where f = (its radius) - (its distance to the new line) is
// positive. The line may stand for the subsegment: no disk holds a node, so as the disk moves along
// the edge, its chord on the line cannot slide past an end of the subsegment. The exception is a
// circle through an end, which `shadows` treats by itself.
//
// Both vertices are in conflict, so a part between them is spared only round a minimum of f. There
// the gradient of the distance to the line, a unit vector, has the same component along the edge as
// those of the distances to the edge's two features. These two are mirror images in the edge's
// tangent, and no third unit vector has that component. So the line's gradient is one of them: that
// feature is touched straight between the point and the line.
//
// If the feature is a subsegment, it is parallel to the line and f is constant. If it is a node,
// the node is at least as near as the line, so the point is indeed spared. So the middle is spared
// just where the edge crosses a node's shadow: the ray that leads from it straight away from the
// line.
//
//                      : shadow
//                  .---+---.   the edge
//                .'    :    `.
//          head o     node    o tail
//
//         ==========================   the new subsegment
//
// Three kinds of edge need no arithmetic. One at infinity goes round a node, and a normal passes
// through its node, so both are spared. On the bisector of the subsegment's own two ends, it is a
// chord of every circle, so nothing is.
bool ConflictTest::spares_middle(Label left, Label right, const GraphVertex& tail,
                                 const GraphVertex& head) const {
  if (left == features_.infinity() || right == features_.infinity()) return true;
  if (features_.ends_at(left, right) || features_.ends_at(right, left)) return true;
  if (std::minmax(left, right) == std::minmax(from_, to_)) return false;
  return (features_.is_node(left) && shadows(left, right, tail, head)) ||
         (features_.is_node(right) && shadows(right, left, head, tail));
}

// Whether the edge crosses the shadow of `node`. It runs counter-clockwise round that node, with
// `other` across it. A node on the line itself casts a shadow to both sides.
bool ConflictTest::shadows(Label node, Label other, const GraphVertex& tail,
                           const GraphVertex& head) const {
  const NodeGeometry& geometry = features_.arrangement_.geometry;
  const Segment line = features_.facing(label_);
  const bool is_end = node == from_ || node == to_;
  const int side =
      is_end ? 0 : geometry.side(features_.subsegment(label_).source, features_.node(node));
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Vec<N> focus = geometry.position<N>(features_.node(node));
    const Vec<N> first = features_.solution<N>(tail).weighted_step_from(focus);
    const Vec<N> last = features_.solution<N>(head).weighted_step_from(focus);
    const Vec<N> along = step<N>(line.start, line.end);
    // Only a parabola, and only through its apex, can turn round its node by more than a half turn.
    // It passes the apex if it starts before its axis and stops after it. It has then gone more
    // than half way round if its last direction is clockwise of its first. A zero in any of the
    // three signs means a half turn at most.
    const auto is_reflex = [&] {
      if (!features_.is_subsegment(other)) return false;
      const auto [start, end] = features_.facing(other);
      const Vec<N> base = step<N>(start, end);
      return stage.sign(dot(base, first)) < 0 && stage.sign(dot(base, last)) > 0 &&
             stage.sign(cross(first, last)) < 0;
    };
    const int starts = stage.sign(dot(along, first));
    const int stops = stage.sign(dot(along, last));
    // Whether it crosses the shadow to the left (1) or the right (-1). With its ends on different
    // sides of that ray's line, it does if it starts clockwise of the ray. With both on one side,
    // it does only by going more than half way round.
    const auto falls = [&](int way) {
      const bool after_first = way * starts > 0;
      const bool before_last = way * stops < 0;
      return after_first == before_last ? after_first : is_reflex();
    };
    return side == 0 ? falls(1) || falls(-1) : falls(side);
  });
}

}  // namespace nearfar::segments
