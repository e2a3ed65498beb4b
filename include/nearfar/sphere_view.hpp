// Ways to show the sphere on a flat picture. All that goes in is in longitude and latitude.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nearfar/sphere.hpp"

namespace nearfar {

/// A box round the places, with a margin. It crosses the antimeridian where that makes it narrower.
Box sphere_frame(std::span<const Point> places);

class SphereView {
 public:
  /// Longitude across and latitude up. Past the antimeridian, longitudes go on rising.
  static SphereView map(Box box);
  /// The globe from far above a place, with north up, as a disk of radius 1. Throws InvalidOption.
  static SphereView globe(Point center);

  /// What is in sight, in the picture's coordinates.
  [[nodiscard]] Box window() const { return window_; }
  /// How much narrower than y a unit of x should be drawn, for true shapes in the middle.
  [[nodiscard]] double narrowing() const;

  /// Nothing for a place on the far side of the globe.
  [[nodiscard]] std::optional<Point> point(Point place) const;
  /// Adds the parts that are in sight of a line whose sides are straight in longitude and latitude.
  void add_line(std::span<const Point> places, std::vector<Polyline>& lines) const;
  /// For filling by the even-odd rule; the polygons need not be valid.
  [[nodiscard]] Cells fills(const Cells& cells) const;
  /// The cells' outlines, but for the cuts along the antimeridian and the poles.
  [[nodiscard]] std::vector<Polyline> borders(const Cells& cells) const;
  /// A globe's rim, and its meridians and parallels at every 30 degrees. A map has none.
  [[nodiscard]] std::vector<Polyline> graticule() const;

 private:
  SphereView(Box window, std::optional<Point> center) : window_(window), center_(center) {}

  [[nodiscard]] Point on_map(Point place) const;

  Box window_;
  std::optional<Point> center_;
};

}  // namespace nearfar
