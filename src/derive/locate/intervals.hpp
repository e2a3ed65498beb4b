// Finds the few edges of a face or a vertex that lie in some direction.
//
// Rounding never decides which: each edge has an interval that surely holds its true one, and all
// whose intervals are hit get an exact look.
#pragma once

#include <cmath>
#include <vector>

#include "support/index.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {

struct Interval {
  double low;
  double high;
};
inline constexpr Interval everywhere{-HUGE_VAL, HUGE_VAL};

/// An angle on a scale of 4 to the turn that is exact at each quarter, and never changes faster
/// than radians do.
struct Bearing {
  double angle = 0;
  double doubt = HUGE_VAL;

  Bearing() = default;
  /// Of a vector whose coordinates may each be off by `error`.
  Bearing(Point v, double error) {
    if (!(magnitude(v) > 16 * error)) return;
    const Point w{v.x / magnitude(v), v.y / magnitude(v)};
    const double rise = w.y / (std::abs(w.x) + std::abs(w.y));
    angle = w.x >= 0 ? rise : 2 - rise;
    doubt = 2 * error / magnitude(v) + 0x1p-45;
  }

  /// With `before` and `after` more on its two sides.
  [[nodiscard]] Interval widened(double before = 0, double after = 0) const {
    return {angle - before - doubt, angle + after + doubt};
  }
  /// The turn from here to `other` that is the smaller, between -2 and 2.
  [[nodiscard]] double turn_to(Bearing other) const {
    return std::remainder(other.angle - angle, 4);
  }
  /// Counter-clockwise from here to `other`, which is `turn` away.
  [[nodiscard]] Interval sweep_to(Bearing other, double turn) const {
    const double slack = doubt + other.doubt;
    return {angle - slack, angle + std::max(turn, 0.0) + slack};
  }
  /// For a turn that is known to be at most a half, or else clearly not next to nothing.
  [[nodiscard]] Interval sweep_to(Bearing other) const {
    const double turn = turn_to(other);
    return sweep_to(other, turn < -(doubt + other.doubt) ? turn + 4 : turn);
  }
};

class IntervalSet {
 public:
  struct Entry {
    Interval interval;
    Index item;
  };

  /// If `cyclic`, the intervals are of bearings.
  IntervalSet(std::vector<Entry> entries, bool cyclic);

  /// Calls `visit(item)` for each interval that meets `key`, perhaps more than once.
  template <class Visit>
  void for_each_hit(Interval key, const Visit& visit) const {
    search(0, entries_.size(), key, visit);
    if (!cyclic_ || key.low == -HUGE_VAL) return;
    for (const double shift : {-4, 4})
      search(0, entries_.size(), {key.low + shift, key.high + shift}, visit);
  }

 private:
  double set_highest(std::size_t first, std::size_t last);

  template <class Visit>
  void search(std::size_t first, std::size_t last, Interval key, const Visit& visit) const {
    const std::size_t middle = (first + last) / 2;
    if (first == last || highest_[middle] < key.low || entries_[first].interval.low > key.high)
      return;
    search(first, middle, key, visit);
    const Entry& entry = entries_[middle];
    if (entry.interval.low <= key.high && entry.interval.high >= key.low) visit(entry.item);
    search(middle + 1, last, key, visit);
  }

  std::vector<Entry> entries_;   // by their low ends
  std::vector<double> highest_;  // of the range of which each is the middle
  bool cyclic_;
};

}  // namespace nearfar::derive
