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

#include <array>
#include <optional>

#include "build/segments/circles.hpp"
#include "planar/arrangement.hpp"
#include "support/assert.hpp"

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

  [[nodiscard]] TangentCircle<Interval> interval() const {
    return {{{center.x, error}, {center.y, error}}, {radius, error}};
  }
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
  [[nodiscard]] Index count() const { return first_subsegment_ + to_index(normals_.size()); }
  [[nodiscard]] Label infinity() const { return 2 * first_subsegment_ - 2; }
  [[nodiscard]] Label left_of(Index subsegment) const {
    return 2 * (first_subsegment_ + subsegment);
  }

  [[nodiscard]] bool is_node(Label a) const { return a < infinity(); }
  [[nodiscard]] bool is_subsegment(Label a) const { return a > infinity(); }
  [[nodiscard]] bool is_infinite(const Trio& trio) const {
    return trio[0] == infinity() || trio[1] == infinity() || trio[2] == infinity();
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
    return is_subsegment(a) && (2 * subsegment(a).from == end || 2 * subsegment(a).to == end);
  }
  /// The subsegment's input segment, turned to have the labelled side on its left.
  [[nodiscard]] Segment facing(Label a) const;
  /// The subsegment's input segment, turned to run away from its node `end`.
  [[nodiscard]] Segment leaving(Label a, Label end) const;

  /// The disk by Interval arithmetic: quick, and perhaps loose. At infinity the error is infinite.
  [[nodiscard]] Disk estimate(const Trio& trio) const;
  /// The disk of a finite vertex, within `exact::accuracy`. Throws TooLarge.
  [[nodiscard]] Disk measure(const Trio& trio, double scale) const;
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

  template <class N>
  [[nodiscard]] Support<N> feature(Label a) const;
  template <class N>
  [[nodiscard]] TangentCircle<N> circle(const Trio& trio) const;
  /// The Interval stage reads the stored disk, and the later ones start again from the features.
  template <class N>
  [[nodiscard]] TangentCircle<N> circle(const GraphVertex& vertex) const {
    if constexpr (std::is_same_v<N, Interval>) {
      return vertex.disk.interval();
    } else {
      return circle<N>(vertex.trio);
    }
  }

  Arrangement arrangement_;
  Index first_subsegment_;
  Buffer<Point> normals_;  // of each subsegment, to its left, within `exact::unit_vector_error`
};

}  // namespace nearfar::segments
