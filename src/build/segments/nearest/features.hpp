// The features of a nearest diagram under construction, and the exact predicates on its vertices.
//
// Every node has a face, even where it has no area, as if each subsegment stopped just short of its
// nodes. So a node borders each of its subsegments along one edge, the normal through the node, and
// between two subsegments less than a half turn apart there is a vertex of radius 0.
#pragma once

#include <array>
#include <optional>

#include "build/segments/circles.hpp"
#include "planar/arrangement.hpp"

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
  [[nodiscard]] const Node& node(Label a) const { return arrangement_.nodes[a / 2]; }
  [[nodiscard]] const Subsegment& subsegment(Label a) const {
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

  /// Quick and perhaps loose. At infinity the error is infinite.
  [[nodiscard]] Disk estimate(const Trio& trio) const;
  /// Within `exact::accuracy`. Throws TooLarge.
  [[nodiscard]] Disk measure(const Trio& trio, double scale) const;
  /// Whether two finite vertices at the ends of one edge coincide.
  [[nodiscard]] bool same_place(const Trio& a, const Trio& b) const;

  struct End {
    Trio trio;
    Disk disk;
  };
  /// The control point of the parabola of a node and a subsegment. The first gives nothing where
  /// the disks are too loose for it.
  [[nodiscard]] std::optional<Point> control(Label focus, Label directrix, const Disk& from,
                                             const Disk& to, double scale) const;
  [[nodiscard]] Point control(Label focus, Label directrix, const Trio& from, const Trio& to,
                              double scale) const;

  /// A subsegment that is being inserted.
  class ConflictTest;

 private:
  /// Where a node of a trio is an end of a subsegment in it: the places of both, and of the third.
  struct Contact {
    int node = -1;
    int subsegment = -1;
    int other = -1;
    bool of_both = false;  ///< the third ends there too, so the radius is 0
  };
  [[nodiscard]] Contact contact(const Trio& trio) const;

  template <class N>
  [[nodiscard]] Support<N> feature(Label a) const;
  template <class N>
  [[nodiscard]] TangentCircle<N> circle(const Trio& trio) const;
  /// From the disk where that is the stage's precision.
  template <class N>
  [[nodiscard]] TangentCircle<N> circle(const End& end) const {
    if constexpr (std::is_same_v<N, Interval>) {
      return end.disk.interval();
    } else {
      return circle<N>(end.trio);
    }
  }

  Arrangement arrangement_;
  Index first_subsegment_;
  Buffer<Point> normals_;  // of each subsegment, to its left, with each coordinate off by under 9u
};

class Features::ConflictTest {
 public:
  ConflictTest(const Features& features, Index subsegment);

  /// 1 where the subsegment surely enters the open disk, -1 where it surely does not, and otherwise
  /// 0. No node is inside a disk, so it does if the centre is near its line and between its
  /// normals.
  [[nodiscard]] int filter(const Disk& disk) const {
    const Point offset = disk.center - start_;
    const double ahead = cross(offset, normal_);
    const double depth =
        std::min(std::min(ahead, length_ - ahead), disk.radius - std::abs(dot(offset, normal_)));
    const double doubt = 3 * disk.error + doubt_ +
                         16 * exact::unit_roundoff * (std::abs(offset.x) + std::abs(offset.y));
    return static_cast<int>(depth > doubt) - static_cast<int>(depth < -doubt);
  }

  /// Whether the vertex falls inside the new face.
  [[nodiscard]] bool in_conflict(const End& vertex) const;

  /// For an edge with both ends inside the new face: whether some part between them is not.
  [[nodiscard]] bool spares_middle(Label left, Label right, const End& from, const End& to) const;

 private:
  [[nodiscard]] bool leaves_between(Label end, Label first, Label second) const;
  [[nodiscard]] bool shadows(Label node, Label other, const End& from, const End& to) const;

  const Features& features_;
  Label label_;
  Label from_;
  Label to_;
  Point start_;
  Point normal_;
  double length_;
  double doubt_;
};

}  // namespace nearfar::segments
