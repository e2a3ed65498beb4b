// The last stage: the four operations and square roots, with nothing rounded.
#pragma once

#include "exact/surd.hpp"

namespace nearfar::exact {

/// A fraction that is never reduced, so a formula should divide late and seldom.
class Real {
 public:
  Real() = default;
  Real(double value);  // implicit, so that formulas can mix in doubles

  [[nodiscard]] int sign() const;
  /// Within an ulp; infinite where it is too large for a double.
  [[nodiscard]] double rounded() const;
  /// Within 2^-100 of itself, with no root and no denominator.
  [[nodiscard]] Real shortened() const;

  Real operator-() const;
  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  /// Throws std::logic_error if `b` is zero, in a release too: this stage never has a wrong sign.
  friend Real operator/(const Real& a, const Real& b);
  /// Likewise if `a` is negative.
  friend Real sqrt(const Real& a);

  /// A positive multiple of (x, y) with a length near 1, rounded.
  friend Point rounded_direction(const Real& x, const Real& y);

 private:
  Real(Surd above, Surd below);
  template <class Add>
  static Real sum(const Real& a, const Real& b, Add add);
  [[nodiscard]] Surd times_below(const Surd& a) const;

  Surd above_;
  Surd below_;  // the denominator, which is positive; left at zero, it stands for 1
};

}  // namespace nearfar::exact
