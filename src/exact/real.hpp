// The last stage: sums, products and square roots of doubles, with nothing rounded.
#pragma once

#include <memory>

#include "nearfar/geometry.hpp"

namespace nearfar::exact {

/// There is no division: formulas keep their denominators apart.
class Real {
 public:
  Real() = default;
  Real(double value);  // implicit, so that formulas can mix in doubles

  [[nodiscard]] int sign() const;

  Real operator-() const;
  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  /// Requires that `a` is not negative.
  friend Real sqrt(const Real& a);

  /// a / b as a double, within an ulp; infinite where it is too large. Requires that b is not zero.
  friend double rounded_quotient(const Real& a, const Real& b);
  /// (x, y) scaled by a power of two to a length near 1, and rounded.
  friend Point rounded_direction(const Real& x, const Real& y);

 private:
  struct Term;

  std::shared_ptr<const Term> term_;  // null stands for zero
};

}  // namespace nearfar::exact
