// The predicates of the collapse. A trio is three pieces that follow each other round the ring.
#pragma once

#include <array>
#include <optional>

#include "segments/circles.hpp"
#include "segments/farthest/envelope.hpp"

namespace nearfar::segments {

/// The circle at which the middle piece of a trio vanishes.
class Vanishing {
 public:
  /// Nothing where it never does. It does at the circle that touches all three, with the directions
  /// from the contacts to the centre in counter-clockwise order, each at most a half turn from the
  /// next. They span under a half turn in all, unless the collapse ends there.
  static std::optional<Vanishing> of(const Piece& a, const Piece& b, const Piece& c);

  [[nodiscard]] const Fine& radius() const { return circle_.radius; }
  /// The sign of a's radius minus b's.
  friend int compare_radii(const Vanishing& a, const Vanishing& b);
  friend bool same_center(const Vanishing& a, const Vanishing& b);

  /// The rounded centre and radius. Throws TooLarge.
  [[nodiscard]] std::pair<Point, double> rounded(double scale) const;
  /// The control point of the parabola of these two pieces, between two vertices on it.
  friend Point control_between(const Vanishing& from, const Vanishing& to, const Piece& point,
                               const Piece& line, double scale);

 private:
  explicit Vanishing(std::array<const Piece*, 3> trio) : trio_(trio) {}

  template <class N>
  [[nodiscard]] std::array<Feature<N>, 3> features() const;
  template <class N>
  [[nodiscard]] Solution<N> solution(const std::array<Feature<N>, 3>& features) const;
  template <class N>
  [[nodiscard]] Circle<N> circle() const;
  [[nodiscard]] bool confirm();
  [[nodiscard]] bool is_congruent_to(const Vanishing& other) const;

  std::array<const Piece*, 3> trio_;
  Circle<Fine> circle_;
  int contact_ = -1;  // the first of two neighbours that touch the circle at one point, if any
  bool is_point_ = false;
};

/// Whether two pieces are one point, or a point and a line through it.
bool in_contact(const Piece& a, const Piece& b);

}  // namespace nearfar::segments
