// Arcs of great circles, and the chords that stand for them in the plane of longitude and latitude.
#pragma once

#include <vector>

#include "sites/sphere.hpp"

namespace nearfar::spherical {

/// In radians. A drawing need come no nearer than this to its arc, whose ends are no surer.
inline constexpr double negligible = 0x1p-45;
/// In degrees: the most that a drawn side spans, in longitude and in latitude.
inline constexpr double longest_side = 4;

/// At most a quarter of a great circle, between two regions.
struct Arc {
  Direction from;
  Direction to;
  Index left;
  Index right;
  Index edge;  ///< that it is a part of
  /// The default tolerance is a share of the distance to this point or its antipode, but at least
  /// that share of `clearance`, in radians.
  Direction focus;
  double clearance;
};

/// The edges of a diagram, in order and each in its direction, between its faces.
std::vector<Arc> arcs_of(const Globe& globe);
/// Adds the shorter way between two places, with region 0 on its left and 1 on its right.
void add_way(Direction from, Direction to, std::vector<Arc>& arcs);

/// The chords of an arc, in its direction: one, or two where it crosses the antimeridian or a pole.
std::vector<Segment> chords_of(const Arc& arc);

/// The point at a longitude between those of a chord's ends, on its arc. Requires that it runs
/// east.
Point on_arc(const Segment& chord, double longitude);

/// In radians: how far a point of a chord may be from its arc.
double stray_of(const Segment& chord);

/// The multiple of the greatest power of two that lies strictly between the two, or else `low`.
double roundest_between(double low, double high);

/// Adds the corners after the first that divide a segment into sides of at most `longest_side`.
void add_divided(const Segment& segment, std::vector<Point>& corners);

}  // namespace nearfar::spherical
