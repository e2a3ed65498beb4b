// The segments, cut wherever they meet: nodes, and open subsegments between them that meet nothing.
//
// A crossing is held as its two segments and a subsegment lies on the line of an input segment, so
// nothing is rounded and the degree of the arithmetic never compounds.
#pragma once

#include <functional>
#include <span>

#include "exact/stages.hpp"
#include "planar/segments.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

/// An end of a segment, or a crossing.
struct Node {
  Point at;
  /// Where `at` is rounded, these are two segments that cross at the true point. Otherwise `second`
  /// is `no_index`, and `first` is the lowest end here (see `end_point`), or `no_index` if none is.
  Index first;
  Index second;

  [[nodiscard]] bool is_rounded() const { return second != no_index; }
  /// How far each coordinate of `at` may be off. `NodeGeometry::crossing` makes it so. It keeps a
  /// DoubleDouble's estimate only if the two bounds together are within this: dropping the low
  /// parts takes up to 2u of the magnitude, and 2u are left for the computation. Otherwise it
  /// rounds the exact point, to within an ulp, which is at most 2u of the magnitude or 2^-1074.
  [[nodiscard]] double error() const {
    return is_rounded() ? 4 * exact::unit_roundoff * magnitude(at) + exact::underflow_loss : 0;
  }
};

/// The open part of a segment between two nodes. It runs forward: toward greater x, or else upward.
/// Its `source` is the lowest input segment that covers it.
struct Subsegment {
  Index from;
  Index to;
  Index source;
};

/// The exact predicates on nodes.
class NodeGeometry {
 public:
  explicit NodeGeometry(std::span<const Segment> segments) : segments_(segments) {}

  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }
  [[nodiscard]] Segment line(Index source) const { return forward(segments_[source]); }

  /// The point where two segments cross. They must not be parallel.
  [[nodiscard]] Node crossing(Index a, Index b) const;

  template <class N>
  [[nodiscard]] exact::Vec<N> position(const Node& node) const {
    if constexpr (std::is_same_v<N, exact::Interval>) {
      return {{node.at.x, node.error()}, {node.at.y, node.error()}};
    } else {
      return node.is_rounded() ? crossing_point<N>(node.first, node.second) : node.at;
    }
  }

  /// The sign of a - b, by x and then y.
  [[nodiscard]] int compare(const Node& a, const Node& b) const;
  /// The same by y and then by -x, which is that order turned a quarter.
  [[nodiscard]] int compare_turned(const Node& a, const Node& b) const;
  /// 1 where the node is to the left of the source's forward line, 0 on it, and -1 to the right.
  [[nodiscard]] int side(Index source, const Node& node) const;
  [[nodiscard]] int orientation(const Node& a, const Node& b, const Node& c) const;
  [[nodiscard]] int in_circle(const Node& a, const Node& b, const Node& c, const Node& d) const;

 private:
  template <class N>
  [[nodiscard]] exact::Vec<N> crossing_point(Index a, Index b) const;
  [[nodiscard]] int compare_along(bool in_x, const Node& a, const Node& b) const;
  /// Whether the node lies on the source by its very definition, as its end or its crossing.
  [[nodiscard]] bool plainly_on(Index source, const Node& node) const;

  std::span<const Segment> segments_;
};

struct Arrangement {
  NodeGeometry geometry;
  Buffer<Node> nodes;
  Buffer<Subsegment> subsegments;

  /// Side 2s of subsegment s runs forward, and side 2s + 1 back.
  [[nodiscard]] Index origin(Index side) const {
    return side % 2 == 0 ? subsegments[side / 2].from : subsegments[side / 2].to;
  }
  /// The side's source, turned to run its way.
  [[nodiscard]] Segment course(Index side) const {
    const auto [start, end] = geometry.line(subsegments[side / 2].source);
    return side % 2 == 0 ? Segment{start, end} : Segment{end, start};
  }
};

/// How the subsegments lie in the plane.
/// Side 2s of subsegment s runs forward, and side 2s + 1 back.
struct Incidence {
  /// For each subsegment, the one just below its start, which has a lower number, or `no_index`.
  Buffer<Index> below;
  /// For each side, the one that goes on from its end with the same region on its left.
  Buffer<Index> next;
  /// For each node, a side whose left region reaches it, or `no_index` for the unbounded region.
  Buffer<Index> beside_node;
  /// The segments that cover each subsegment, and where those of each start.
  Buffer<Index> covers;
  Buffer<Index> cover_starts{0};

  [[nodiscard]] std::span<const Index> covers_of(Index subsegment) const {
    return {covers.data() + cover_starts[subsegment], covers.data() + cover_starts[subsegment + 1]};
  }
};

/// The nodes come in order of x and then y. Fills `incidence` if there is one.
/// Throws TooLarge where the result that it is for would not fit in memory: an overlay if there is
/// an `incidence`, and else the nearest diagram.
Arrangement arrange(std::span<const Segment> segments, std::size_t max_memory,
                    Incidence* incidence = nullptr);

/// The same for a diagram. If no segments cross, the nodes are just their distinct ends, and work
/// on those need not wait. So it runs `meanwhile(ends)`, with the ends in the order of the nodes,
/// beside the sweep. It leaves that out if it has found a crossing by the time that a thread is
/// free.
Arrangement arrange_during(std::span<const Segment> segments, std::size_t max_memory,
                           const std::function<void(std::span<const Point>)>& meanwhile);

}  // namespace nearfar::planar
