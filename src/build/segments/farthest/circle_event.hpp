// The predicates of the collapse. A trio is three faces that follow each other round the ring.
#pragma once

#include <array>
#include <optional>

#include "build/segments/circles.hpp"
#include "build/segments/farthest/envelope.hpp"

namespace nearfar::segments {

/// The circle at which the middle face of a trio vanishes.
class CircleEvent {
 public:
  /// The event of b between a and c, or nothing where b never vanishes between those two.
  ///
  /// It vanishes at the circle that touches all three, if the directions from the three contacts to
  /// the centre run counter-clockwise, each at most a half turn from the next. They span under a
  /// half turn in all, unless the collapse ends there.
  ///
  ///        faces:   c  `.  b  .' a
  ///                      `. .'
  ///                        o  the centre
  ///                     .  |  .
  ///        contacts:  a    b    c        each feature lies across the centre from its face
  static std::optional<CircleEvent> of(const FarFace& a, const FarFace& b, const FarFace& c);

  [[nodiscard]] const DoubleDouble& radius() const { return circle_.radius; }
  /// The sign of a's radius minus b's.
  friend int compare_radii(const CircleEvent& a, const CircleEvent& b);
  /// For the two ends of an edge.
  friend bool same_center(const CircleEvent& a, const CircleEvent& b);

  /// The rounded centre and radius. Throws TooLarge.
  [[nodiscard]] std::pair<Point, double> rounded(double scale) const;
  /// The control point of the parabola of these two faces, between two vertices on it.
  friend Point control_between(const CircleEvent& from, const CircleEvent& to, const FarFace& point,
                               const FarFace& line, double scale);

 private:
  explicit CircleEvent(std::array<const FarFace*, 3> trio) : trio_(trio) {}

  template <class N>
  [[nodiscard]] std::array<Support<N>, 3> supports() const;
  template <class N>
  [[nodiscard]] Solution<N> solution(const std::array<Support<N>, 3>& supports) const;
  template <class N>
  [[nodiscard]] TangentCircle<N> circle() const;
  /// Solves for the circle, stores it, and returns whether the contacts are as `of` describes.
  [[nodiscard]] bool confirm();
  [[nodiscard]] bool is_congruent_to(const CircleEvent& other) const;

  std::array<const FarFace*, 3> trio_;
  TangentCircle<DoubleDouble> circle_;
  int contact_ = -1;       // the first of two neighbours that touch the circle at one point, if any
  bool is_point_ = false;  // the radius is 0
};

/// Whether two faces are one point, or a point and a line through it.
bool in_contact(const FarFace& a, const FarFace& b);

}  // namespace nearfar::segments
