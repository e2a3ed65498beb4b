// The features of a nearest diagram under construction, and the exact predicates on its vertices.
//
// Every node has a face, even where it has no area, as if each stretch stopped just short of its
// nodes. So a node borders each of its stretches along one edge, the normal through the node, and
// between two stretches less than a half turn apart there is a vertex of radius 0.
#pragma once

#include <array>
#include <optional>

#include "segments/cutting/network.hpp"

namespace nearfar::segments {

/// Twice the number of a feature, plus 1 for the right side of a stretch.
using Label = Index;
/// The labels round a vertex, counter-clockwise.
using Trio = std::array<Label, 3>;

/// A vertex's circle in doubles. Each of the three numbers is within `error`.
struct Disk {
  Point center;
  double radius;
  double error;

  [[nodiscard]] Circle<Rough> rough() const {
    return {{{center.x, error}, {center.y, error}}, {radius, error}};
  }
};

/// The features are numbered as follows: the nodes, infinity, the stretches.
class Features {
 public:
  explicit Features(Network network);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] Index count() const { return first_stretch_ + to_index(normals_.size()); }
  [[nodiscard]] Label infinity() const { return 2 * first_stretch_ - 2; }
  [[nodiscard]] Label left_of(Index stretch) const { return 2 * (first_stretch_ + stretch); }

  [[nodiscard]] bool is_node(Label a) const { return a < infinity(); }
  [[nodiscard]] bool is_stretch(Label a) const { return a > infinity(); }
  [[nodiscard]] bool is_infinite(const Trio& trio) const {
    return trio[0] == infinity() || trio[1] == infinity() || trio[2] == infinity();
  }
  [[nodiscard]] const Node& node(Label a) const { return network_.nodes[a / 2]; }
  [[nodiscard]] const Stretch& stretch(Label a) const {
    return network_.stretches[a / 2 - first_stretch_];
  }
  /// Whether `a` is a stretch with the node `end` at one end.
  [[nodiscard]] bool ends_at(Label a, Label end) const {
    return is_stretch(a) && (2 * stretch(a).from == end || 2 * stretch(a).to == end);
  }
  /// The stretch's input segment, turned to have the labelled side on its left.
  [[nodiscard]] Segment facing(Label a) const;
  /// The stretch's input segment, turned to run away from its node `end`.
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
  /// The control point of the parabola of a node and a stretch. The first gives nothing where the
  /// disks are too loose for it.
  [[nodiscard]] std::optional<Point> control(Label focus, Label directrix, const Disk& from,
                                             const Disk& to, double scale) const;
  [[nodiscard]] Point control(Label focus, Label directrix, const Trio& from, const Trio& to,
                              double scale) const;

  /// A stretch that is being inserted.
  class Newcomer;

 private:
  /// Where a node of a trio is an end of a stretch in it: the places of both, and of the third.
  struct Contact {
    int node = -1;
    int stretch = -1;
    int other = -1;
    bool of_both = false;  ///< the third ends there too, so the radius is 0
  };
  [[nodiscard]] Contact contact(const Trio& trio) const;

  template <class N>
  [[nodiscard]] Feature<N> feature(Label a) const;
  template <class N>
  [[nodiscard]] Circle<N> circle(const Trio& trio) const;
  /// From the disk where that is the stage's precision.
  template <class N>
  [[nodiscard]] Circle<N> circle(const End& end) const {
    if constexpr (std::is_same_v<N, Rough>) {
      return end.disk.rough();
    } else {
      return circle<N>(end.trio);
    }
  }

  Network network_;
  Index first_stretch_;
  Buffer<Point> normals_;  // of each stretch, to its left, with each coordinate off by under 9u
};

class Features::Newcomer {
 public:
  Newcomer(const Features& features, Index stretch);

  /// 1 where the stretch surely enters the open disk, -1 where it surely does not, and otherwise 0.
  /// No node is inside a disk, so it does if the centre is near its line and between its normals.
  [[nodiscard]] int clearly_enters(const Disk& disk) const {
    const Point offset = disk.center - start_;
    const double ahead = cross(offset, normal_);
    const double depth =
        std::min(std::min(ahead, length_ - ahead), disk.radius - std::abs(dot(offset, normal_)));
    const double doubt = 3 * disk.error + doubt_ +
                         16 * exact::unit_roundoff * (std::abs(offset.x) + std::abs(offset.y));
    return static_cast<int>(depth > doubt) - static_cast<int>(depth < -doubt);
  }

  /// Whether the vertex falls inside the new face.
  [[nodiscard]] bool enters(const End& vertex) const;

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
