// What results on the sphere are cut to.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/cells.hpp"
#include "nearfar/geometry.hpp"
#include "planar/polygon_tree.hpp"

namespace nearfar::spherical {

/// A box and a clip, both in the plane of longitude and latitude.
class Window {
 public:
  /// Throws InvalidOption.
  Window(std::optional<Box> box, std::span<const Polygon> clip);
  explicit Window(const CellOptions& options);

  /// As it was given.
  [[nodiscard]] Box box() const { return box_; }
  /// The box, or its two parts where it crosses the antimeridian.
  [[nodiscard]] std::span<const Box> halves() const { return halves_; }
  [[nodiscard]] const planar::PolygonTree* clip() const { return clip_ ? &*clip_ : nullptr; }
  [[nodiscard]] bool is_whole() const;

  /// With the border. The longitude may be any.
  [[nodiscard]] bool holds(Point place) const;
  /// Whether a side of the clip may come within `margin.x` across and `margin.y` up of a segment.
  [[nodiscard]] bool clip_is_near(const Segment& segment, Point margin) const;
  /// The segment, cut wherever it crosses the clip.
  [[nodiscard]] std::vector<Segment> cut_at_clip(const Segment& segment) const;

 private:
  Box box_;
  std::vector<Box> halves_;
  std::optional<planar::PolygonTree> clip_;
};

}  // namespace nearfar::spherical
