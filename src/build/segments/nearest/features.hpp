// The features of a nearest diagram under construction, and the exact predicates on its vertices.
//
// A feature is a node or an open subsegment. Subsegments meet at nodes, where their distances tie
// over whole wedges. The tie is broken as if each subsegment stopped just short of its nodes:
//
//     the node's  :  the subsegment's     Every node has a face, even where that has no area. It
//        face     :     face              borders each of its subsegments along one edge, the
//                 o---------------        normal through the node. Between two subsegments less
//                 :                       than a half turn apart it has a vertex of radius 0.
//
//          b     .'                       That vertex has the node and both subsegments round it.
//          |   .'                         Three edges leave it: the normals of a and b, which
//          | .'                           run away from the corner, and the corner's bisector.
//     .....o--------- a
//          :
//
// A subsegment's one face lies on both its sides. A vertex is known by the three features round it
// and, for a subsegment, by the side. With their order, those fix its circle. The open disk of a
// vertex meets no feature that has been inserted, and all nodes are in from the start.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "build/segments/circles.hpp"
#include "planar/arrangement.hpp"
#include "support/assert.hpp"
#include "support/branchless.hpp"

namespace nearfar::segments {

using planar::Arrangement;
using planar::Node;
using planar::NodeGeometry;
using planar::Subsegment;

/// Twice the number of a feature, plus 1 for the right side of a subsegment.
using Label = Index;
/// The labels round a vertex, counter-clockwise.
using Trio = std::array<Label, 3>;

/// A vertex's circle in doubles. Each of the three numbers is within `error`.
struct Disk {
  Point center;
  double radius;
  double error;
};

struct GraphVertex {
  Trio trio;
  Disk disk;
};

/// The features are numbered as follows: the nodes, infinity, the subsegments.
class Features {
 public:
  explicit Features(Arrangement arrangement);

  [[nodiscard]] const Arrangement& arrangement() const { return arrangement_; }
  [[nodiscard]] Index count() const { return first_subsegment_ + to_index(carriers_.size()) - 1; }
  [[nodiscard]] Label infinity() const { return 2 * first_subsegment_ - 2; }
  [[nodiscard]] Label left_of(Index subsegment) const {
    return 2 * (first_subsegment_ + subsegment);
  }

  [[nodiscard]] bool is_node(Label a) const { return a < infinity(); }
  [[nodiscard]] bool is_subsegment(Label a) const { return a > infinity(); }
  [[nodiscard]] bool is_infinite(const Trio& trio) const {
    return any_holds(trio[0] == infinity(), trio[1] == infinity(), trio[2] == infinity());
  }
  [[nodiscard]] const Node& node(Label a) const {
    NEARFAR_ASSERT(is_node(a));
    return arrangement_.nodes[a / 2];
  }
  [[nodiscard]] const Subsegment& subsegment(Label a) const {
    NEARFAR_ASSERT(is_subsegment(a));
    return arrangement_.subsegments[a / 2 - first_subsegment_];
  }
  /// Whether `a` is a subsegment with the node `end` at one end.
  [[nodiscard]] bool ends_at(Label a, Label end) const {
    return any_holds(carrier(a).from == end, carrier(a).to == end);
  }
  /// Of a subsegment, toward the labelled side, within `exact::unit_vector_error`.
  [[nodiscard]] Point normal(Label a) const {
    NEARFAR_ASSERT(is_subsegment(a));
    return (1 - 2 * static_cast<double>(a % 2)) * carrier(a).normal;
  }
  /// A segment on the subsegment's line, with the labelled side on its left.
  [[nodiscard]] Segment facing(Label a) const;
  /// The same, turned to run away from the subsegment's node `end`.
  [[nodiscard]] Segment leaving(Label a, Label end) const;

  /// The disk in doubles: quick, and perhaps loose. At infinity the error is infinite.
  [[nodiscard]] Disk estimate(const Trio& trio) const;
  /// The disk of a finite vertex, within `exact::accuracy`. Throws TooLarge.
  [[nodiscard]] Disk measure(const Trio& trio, double scale) const;
  /// The same, but that a disk beyond the doubles is given as it rounds.
  [[nodiscard]] Disk measure_anywhere(const Trio& trio, double scale) const;
  /// The sign of a finite vertex's radius less a number.
  [[nodiscard]] int compare_radius(const Trio& trio, double radius) const;

  /// The next three take a node, and another node or a subsegment that does not end at it. The gap
  /// is the shortest way from the first to the second, or to its line.
  ///
  /// Its direction, and its length to within `exact::accuracy` of itself.
  [[nodiscard]] std::pair<Point, double> gap(Label node, Label other) const;
  /// The sign of its length less a number.
  [[nodiscard]] int compare_gap(Label node, Label other, double length) const;
  /// 1 where a finite vertex is to the left of its line, 0 on it, and -1 to the right.
  [[nodiscard]] int side_of_gap(Label node, Label other, const GraphVertex& vertex) const;

  /// Whether two finite vertices at the ends of one edge coincide.
  [[nodiscard]] bool same_place(const Trio& a, const Trio& b) const;

  /// The control point of the parabola of a node and a subsegment. The first gives nothing where
  /// the disks are too loose for it.
  [[nodiscard]] std::optional<Point> control(Label focus, Label directrix, const Disk& from,
                                             const Disk& to, double scale) const;
  [[nodiscard]] Point control(Label focus, Label directrix, const Trio& from, const Trio& to,
                              double scale) const;

 private:
  friend class ConflictTest;

  /// Where a node of a trio is an end of a subsegment in it, both touch the circle at one point,
  /// and the centre is on the normal there. These are the places in the trio of all three. If
  /// both subsegments end there, `subsegment` and `other` follow the node counter-clockwise.
  struct Joint {
    int node = -1;
    int subsegment = -1;
    int other = -1;
    bool of_both = false;  ///< the third ends there too, so the radius is 0
  };
  [[nodiscard]] Joint joint(const Trio& trio) const;

  /// What the hot loops need to know of a subsegment. Other features share one with no ends.
  struct Carrier {
    Point normal;  ///< to its left
    Label from;
    Label to;
  };
  [[nodiscard]] const Carrier& carrier(Label a) const {
    return carriers_[std::max(a / 2 + 1, first_subsegment_) - first_subsegment_];
  }

  /// The whole input segment, turned as by `facing`. All its subsegments then share one root.
  [[nodiscard]] Segment source(Label a) const;
  /// `estimate` by the short formulas. Where none serves, the error is infinite.
  [[nodiscard]] Disk estimate_plainly(const Trio& trio) const;
  [[nodiscard]] Disk estimate_by_intervals(const Trio& trio) const;
  [[nodiscard]] std::optional<bool> same_contacts(const Trio& a, const Trio& b) const;

  /// A positive multiple of the direction of a gap, and the gap's length.
  template <class N>
  [[nodiscard]] Vec<N> across_gap(Label node, Label other) const;
  template <class N>
  [[nodiscard]] N gap_length(Label node, Label other) const;

  template <class N>
  [[nodiscard]] Support<N> feature(Label a) const;
  template <class N>
  [[nodiscard]] Solution<N> solution(const Trio& trio) const;
  template <class N>
  [[nodiscard]] TangentCircle<N> circle(const Trio& trio) const {
    return solution<N>(trio).circle();
  }
  /// The Interval stage reads the stored disk, and the later ones start again from the features.
  template <class N>
  [[nodiscard]] Solution<N> solution(const GraphVertex& vertex) const {
    if constexpr (std::is_same_v<N, Interval>) {
      const auto [center, radius, error] = vertex.disk;
      return {{{center.x, error}, {center.y, error}}, {}, {radius, error}, 1.0};
    } else {
      return solution<N>(vertex.trio);
    }
  }

  Arrangement arrangement_;
  Index first_subsegment_;
  Buffer<Carrier> carriers_;  // the shared one, and then one for each subsegment
  bool has_rounded_node_;
};

}  // namespace nearfar::segments
