// Runs a formula in ever finer arithmetic until its answer is sure.
//
//   const int side = decide([&]<class N>(Stage<N>& stage) {
//     return stage.sign(cross(step<N>(a, b), step<N>(a, c)));
//   });
//
// A formula may branch on signs. Once one is in doubt, the run goes on with wrong signs and its
// result is thrown away, so a formula must have no side effect and must not throw. For the same
// reason it can assert what follows from its signs only in the exact stage: see
// `is_positive_if_exact`.
#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "exact/big_float.hpp"
#include "exact/double_double.hpp"
#include "exact/interval.hpp"
#include "exact/real.hpp"
#include "exact/vec.hpp"
#include "nearfar/control.hpp"

namespace nearfar::exact {

/// Half of what a Diagram promises, which leaves room for what is computed from a vertex.
inline constexpr double accuracy = 0x1p-47;

/// One run of a formula, in the number type N. It turns numbers into signs and doubles, and
/// remembers whether any of those was in doubt.
template <class N>
class Stage {
 public:
  static constexpr bool is_exact = std::is_same_v<N, Real>;
  /// The stage in which to look for a tie that symmetry proves: after doubles have failed, and
  /// before the slow arithmetic.
  static constexpr bool seeks_shortcuts = std::is_same_v<N, BigFloat>;

  [[nodiscard]] bool sure() const { return sure_; }

  int sign(const N& a) {
    if constexpr (is_exact) {
      return a.sign();
    } else if constexpr (std::is_same_v<N, BigFloat>) {
      sure_ &= a.has_sure_sign();
      return a.sign();
    } else {
      const double estimate = a.estimate();
      const double bound = a.bound();
      sure_ &= std::abs(estimate) > bound || bound == 0;
      return static_cast<int>(estimate > 0) - static_cast<int>(estimate < 0);
    }
  }

  /// One coordinate that is surely not zero settles it, whatever the other is.
  bool is_zero(const Vec<N>& v) {
    Stage across;
    if (across.sign(v.x) != 0 && across.sure_) return false;
    Stage up;
    if (up.sign(v.y) != 0 && up.sure_) return false;
    sure_ &= across.sure_ && up.sure_;
    return true;
  }

  /// Within `accuracy` of the larger of itself and `scale`.
  double number(const N& a, double scale) { return point({a, 0.0}, scale).x; }

  /// `number`, for the radius of a vertex. A radius can be 2 sqrt(2) times the larger of its centre
  /// and the input's magnitude, and a Diagram promises 2 * `accuracy` of that larger one. So being
  /// within `accuracy` of itself is not enough.
  double radius(const N& a, Point center, double scale) {
    if constexpr (!is_exact) {
      sure_ &=
          a.bound() <= 2 * accuracy * std::max({std::abs(center.x), std::abs(center.y), scale});
    }
    return number(a, scale);
  }

  /// Within `accuracy` of the largest of its coordinates and `scale`.
  Point point(const Vec<N>& p, double scale) {
    if constexpr (is_exact) {
      return {p.x.rounded(), p.y.rounded()};
    } else {
      return rounded(p, scale);
    }
  }

  /// A positive multiple of v. It moves by at most sqrt(2) * `accuracy` of its length, so its angle
  /// is within 2 * `accuracy` radians.
  Point direction(const Vec<N>& v) {
    if constexpr (is_exact) {
      return rounded_direction(v.x, v.y);
    } else {
      return rounded(v, 0);
    }
  }

 private:
  Point rounded(const Vec<N>& v, double scale) {
    const Point p{v.x.estimate() + 0.0, v.y.estimate() + 0.0};  // no negative zero
    const double allowed = accuracy * std::max({std::abs(p.x), std::abs(p.y), scale});
    sure_ &= v.x.bound() <= allowed && v.y.bound() <= allowed && allowed < unbounded;
    return p;
  }

  bool sure_ = true;
};

/// For choosing between two forms of one value, where a wrong choice costs only precision.
template <class N>
bool seems_positive(const N& a) {
  return Stage<N>().sign(a) > 0;
}

/// For assertions within a formula. The quick stages pass, since they may be on a wrong branch.
template <class N>
bool is_positive_if_exact(const N& a) {
  return !Stage<N>::is_exact || seems_positive(a);
}

/// A result as a DoubleDouble, to start later formulas from. Of a Real, `low` is what `high` left,
/// to within an ulp. That is at most 2u |low|, or 2^-1074 if it is subnormal; the bound takes 4u.
inline DoubleDouble as_double_double(const DoubleDouble& a) { return a; }
inline DoubleDouble as_double_double(const BigFloat& a) {
  const double high = a.estimate();
  if (!std::isfinite(high)) return {high, 0, unbounded};
  const BigFloat rest = a - high;
  return whole_sum(high, rest.estimate()) + DoubleDouble(0, 0, rest.bound());
}
inline DoubleDouble as_double_double(const Real& a) {
  const double high = a.rounded();
  if (!std::isfinite(high)) return {high, 0, unbounded};
  const Real rest = a - high;
  const double low = rest.rounded();
  return whole_sum(high, low) +
         DoubleDouble(0, 0,
                      rest.sign() == 0 ? 0 : 4 * unit_roundoff * std::abs(low) + underflow_loss);
}

/// For a construction that joins numbers with different roots, whose exact sums and products would
/// be huge. In the exact stage it is within 2^-100 of itself, and has no root.
template <class N>
N shortened(const N& a) {
  if constexpr (Stage<N>::is_exact) {
    return a.shortened();
  } else {
    return a;
  }
}

/// `decide` for a caller whose own filter has just failed.
template <class Formula>
[[gnu::noinline]] auto decide_past_filter(const Formula& formula) {
  Stage<DoubleDouble> precise;
  if (auto result = formula(precise); precise.sure()) return result;
  check_interrupt();  // whatever loop this is in, its steps have become slow
  Stage<BigFloat> wide;
  if (auto result = formula(wide); wide.sure()) return result;
  Stage<Real> exact;
  return formula(exact);
}

template <class Formula>
auto decide(const Formula& formula) {
  Stage<Interval> filter;
  if (auto result = formula(filter); filter.sure()) return result;
  return decide_past_filter(formula);
}

/// The sign of the number that `formula` gives, where `filter` is a stored estimate of it.
template <class Formula>
int sign_of(Interval filter, const Formula& formula) {
  if (std::abs(filter.value) > filter.bound()) return filter.value > 0 ? 1 : -1;
  return decide_past_filter([&]<class N>(Stage<N>& stage) { return stage.sign(formula(stage)); });
}

}  // namespace nearfar::exact
