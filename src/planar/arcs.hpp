// Circular arcs. No function of the system's library of mathematics takes part, other than the
// square root, so the results have the same bits on every platform.
#pragma once

#include <cstddef>
#include <numbers>

#include "nearfar/geometry.hpp"

namespace nearfar::planar {

inline constexpr double half_turn = std::numbers::pi;
inline constexpr double quarter_turn = half_turn / 2;
inline constexpr double whole_turn = 2 * half_turn;

/// From one unit vector to another, counter-clockwise: between -pi and pi, to a few ulps of pi.
double angle_between(Point from, Point to);
/// Counter-clockwise, by at most a few whole turns.
Point turned(Point vector, double angle);
/// The point of an arc at a share of its sweep. The shares 0 and 1 give its ends as they are.
Point point_on(const Contour::Piece& arc, double share);

/// The widest angle whose chord strays by at most `tolerance` from a circle, up to a quarter turn.
double chord_angle(double radius, double tolerance);
/// Into how many equal parts of at most `angle` a piece is cut: 1 for a segment.
double part_count(const Contour::Piece& piece, double angle);
/// With chords of at most `angle`. It does not repeat its first corner.
Ring flattened(const Contour& contour, double angle);

}  // namespace nearfar::planar
