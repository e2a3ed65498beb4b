// A few points in floats, searched several at a time. The answers are only guesses.
#pragma once

#include <array>
#include <span>

#include "planar/indexed_point.hpp"

namespace nearfar::points {

using planar::IndexedPoint;

class FloatPoints {
 public:
  static constexpr Index most = 32;
  /// Stands for no point.
  static constexpr Index nobody = 255;

  /// How many floats to take at once. The answers are the same.
  enum class Lanes : std::uint8_t { four, widest };

  /// Takes from 1 to `most` points, which count from 0 here.
  explicit FloatPoints(std::span<const IndexedPoint> points, Lanes lanes = Lanes::widest);

  [[nodiscard]] Index size() const { return size_; }
  /// The longer side of the points' box.
  [[nodiscard]] double extent() const { return extent_; }

  /// The nearest point that is not at the same place.
  [[nodiscard]] Index nearest_to(Index point) const;

  struct Triangle {
    Index from;
    Index to;
    Index apex;
  };
  /// Sets each apex to the point on the left that sees the base under the widest angle.
  void find_apexes(std::span<Triangle> triangles) const;

 private:
  template <class Floats, class Rate>
  [[nodiscard]] Index best(const Rate& rate) const;
  template <class Floats>
  void find_apexes_by(std::span<Triangle> triangles) const;
  void find_apexes_by_eights(std::span<Triangle> triangles) const;

  alignas(32) std::array<float, most> x_;
  alignas(32) std::array<float, most> y_;
  Index size_;
  double extent_;
  bool by_eights_ = false;
};

}  // namespace nearfar::points
