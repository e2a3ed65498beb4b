// Which parts of the graph fall inside the face of a subsegment that is being inserted.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "build/segments/nearest/features.hpp"

namespace nearfar::segments {

/// A vertex is in conflict with the subsegment if that enters the vertex's open disk.
class ConflictTest {
 public:
  ConflictTest(const Features& features, Index subsegment);

  /// Positive where the subsegment enters the disk, and negative where it does not.
  ///
  /// No node is inside a disk, so neither end is. The subsegment thus enters just if the centre
  /// lies between the normals at its ends, and nearer to its line than the radius. The depth is the
  /// least of those three margins.
  ///
  ///         :        centre       :
  ///         :<-ahead-> o          :
  ///         :          | height   :
  ///       from ================== to
  ///          <------ length ----->
  ///
  /// Let E be the disk's error, and s and t those of the two nodes. A coordinate of the normal is
  /// off by 7u, so with the difference, the product and the sum, a dot or cross of a difference v
  /// with the normal is off by 10u |v|, and by sqrt(2) times the errors of v's two ends:
  ///   ahead, height      sqrt(2) (E + s) + 10u |offset|
  ///   length             sqrt(2) (s + t) + 10u length
  ///   length - ahead     1.42 E + 2.83 s + 1.42 t + 10u (|offset| + length)
  ///   radius - |height|  2.42 E + 1.42 s + 10u |offset|
  /// The last two subtractions also round, by u of their results, which cannot change a sign. A
  /// minimum is off by no more than the worst of its terms. The bound takes
  /// 3E + 4 (s + t) + 16u (|offset.x| + |offset.y|) + 24u length.
  [[nodiscard]] Interval depth(const Disk& disk) const {
    const Point offset = disk.center - start_;
    const double ahead = cross(offset, normal_);
    const double height = dot(offset, normal_);
    return {std::min(std::min(ahead, length_ - ahead), disk.radius - std::abs(height)),
            3 * disk.error + own_error_ +
                16 * exact::unit_roundoff * (std::abs(offset.x) + std::abs(offset.y))};
  }

  /// 1 where the vertex is surely in conflict, -1 where it surely is not, and otherwise 0.
  [[nodiscard]] int filter(const Disk& disk) const {
    const auto [value, error] = depth(disk);
    return static_cast<int>(value > error) - static_cast<int>(value < -error);
  }

  /// The exact test.
  [[nodiscard]] bool in_conflict(const GraphVertex& vertex) const;

  /// For an edge with both ends in conflict: whether some part between them is not.
  [[nodiscard]] bool spares_middle(Label left, Label right, const GraphVertex& tail,
                                   const GraphVertex& head) const;

 private:
  [[nodiscard]] bool leaves_between(Label end, Label first, Label second) const;
  [[nodiscard]] std::optional<bool> leaves_inward(const Trio& trio, Label end) const;
  [[nodiscard]] bool is_ahead_of(const GraphVertex& vertex, Label end) const;
  [[nodiscard]] bool reaches_line(const GraphVertex& vertex) const;
  [[nodiscard]] bool shadows(Label node, Label other, const GraphVertex& tail,
                             const GraphVertex& head) const;

  const Features& features_;
  Label label_;  // of the subsegment's left side
  Label from_;
  Label to_;
  Point start_;
  Point normal_;
  double length_;
  double own_error_;  // the terms of the bound on `depth` that do not depend on the disk
};

}  // namespace nearfar::segments
