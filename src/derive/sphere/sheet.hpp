// Arcs drawn as chains of chords, in one box of the plane of longitude and latitude.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "derive/sphere/arcs.hpp"
#include "derive/sphere/window.hpp"
#include "planar/subdivision.hpp"

namespace nearfar::spherical {

/// A part of an arc, from west to east or along a meridian. Its corners lie on the arc.
struct Strand {
  std::vector<Point> corners;
  Index arc;
  bool is_reversed;  ///< whether the arc runs the other way
};

class Sheet {
 public:
  /// Each chord is short, but no more is promised yet. The arcs must outlive it.
  Sheet(std::span<const Arc> arcs, Box box, std::size_t max_memory);

  /// Divides chords until they are within `tolerance` radians of their arcs, or with 0 within the
  /// default. Throws TooLarge.
  void flatten(double tolerance);
  /// Divides chords until each is clear of the window's border, with all between it and its arc, or
  /// strays negligibly.
  void follow_near_border(const Window& window);
  /// Divides the chords that cut through a thin region to its other side. The regions count from 0.
  /// It holds for those that are convex, and does the others no harm.
  void keep_apart(std::size_t regions);

  /// In the order of their arcs. They may leave the box to the north and south.
  [[nodiscard]] std::span<const Strand> strands() const { return strands_; }
  [[nodiscard]] const Arc& arc_of(const Strand& strand) const { return arcs_[strand.arc]; }
  /// Calls `visit(segment)` for the part of each chord within the box, in the direction of its arc.
  void for_each_chord(const Strand& strand, const std::function<void(const Segment&)>& visit) const;

  /// The regions within the box and the clip, each under `name(region)`. `region_at` may take
  /// linear time. Throws TooLarge.
  [[nodiscard]] std::unique_ptr<planar::Subdivision> subdivision(
      const planar::PolygonTree* clip, const std::function<Index(Index)>& name,
      const std::function<Index(Point)>& region_at) const;

 private:
  class Separator;

  /// Whether dividing a chord could bring it nearer to its arc anywhere in the box.
  [[nodiscard]] bool matters(const Segment& chord, double stray) const;
  /// Divides each chord that matters for as long as `is_coarse(arc, chord, stray)`.
  template <class Test>
  void divide_while(const Test& is_coarse);

  std::span<const Arc> arcs_;
  Box box_;
  std::size_t max_memory_;
  std::vector<Strand> strands_;
};

/// The tolerance of CellOptions in radians. Throws InvalidOption.
double tolerance_on(const Globe& globe, double asked);

/// The face that has a place, by a look at each.
Index face_at(const Globe& globe, Point place);

inline std::size_t cell_count(const Globe& globe, const CellOptions& options) {
  return options.by_site ? globe.sites.size() : globe.sites.record_count();
}
inline Index cell_of(const Globe& globe, Index face, const CellOptions& options) {
  const Index site = globe.faces[face].site;
  return options.by_site ? site : to_index(globe.sites.record(site));
}

/// The diagram in one half of a window, with chords that meet the window's border where the edges
/// do. The arcs are the globe's.
Sheet sheet_to_measure(const Globe& globe, std::span<const Arc> arcs, const Window& window,
                       Box half, std::size_t max_memory);
/// The borders of the faces on such a sheet, as they are cut to the window.
std::vector<planar::Border> face_borders(const Globe& globe, const Sheet& sheet,
                                         const Window& window);

}  // namespace nearfar::spherical
