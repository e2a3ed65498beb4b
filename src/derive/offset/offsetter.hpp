// The offsets of one shape.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "derive/clearance/clearance_map.hpp"
#include "nearfar/offset.hpp"

namespace nearfar::derive {

/// What is offset as one: a record, or all.
struct Figure {
  std::vector<Segment> segments;
  std::vector<Index> shapes;  ///< as in `planar::Shapes`
};

/// The angle of the chords of an offset, where `scale` is the magnitude of its figure.
double chord_angle_for(double distance, double tolerance, double scale);

class Offsetter {
 public:
  /// Builds the figure's diagram, if the options need it. Both must outlive it. Throws TooLarge.
  Offsetter(const Figure& figure, const OffsetOptions& options);

  /// About how much memory `offsets` would take, from a sample of the distances.
  [[nodiscard]] double bytes() const;
  /// With no record.
  [[nodiscard]] std::vector<Offset> offsets() const;

 private:
  /// How many distances there are, which may pass any integer, and one of them.
  [[nodiscard]] double count() const;
  [[nodiscard]] double distance(double number) const;
  /// Gives each its contours, unless its distance is 0.
  void trace(std::span<Offset> offsets) const;
  void fill(Offset& offset) const;

  const OffsetOptions& options_;
  planar::FillBoundary boundary_;
  std::optional<ClearanceMap> map_;
};

}  // namespace nearfar::derive
