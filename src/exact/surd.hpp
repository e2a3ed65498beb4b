// Sums, products and square roots of doubles, with nothing rounded.
#pragma once

#include <memory>

#include "nearfar/geometry.hpp"

namespace nearfar::exact {

class Surd {
 public:
  Surd() = default;
  explicit Surd(double value);

  [[nodiscard]] int sign() const;

  /// Whether both are written alike, which is enough to make them equal.
  [[nodiscard]] bool same_form(const Surd& other) const;

  Surd operator-() const;
  friend Surd operator+(const Surd& a, const Surd& b);
  friend Surd operator-(const Surd& a, const Surd& b);
  friend Surd operator*(const Surd& a, const Surd& b);
  /// Throws std::logic_error if `a` is negative.
  friend Surd sqrt(const Surd& a);

  /// a / b as a double, within an ulp; infinite where it is too large.
  friend double rounded_quotient(const Surd& a, const Surd& b);
  /// a / b with no root, within 2^-100 of itself.
  friend Surd short_quotient(const Surd& a, const Surd& b);
  /// (x, y) scaled by a power of two to a length near 1, and rounded. Zero stays zero.
  friend Point rounded_direction(const Surd& x, const Surd& y);

 private:
  struct Term;

  std::shared_ptr<const Term> term_;  // null stands for zero
};

}  // namespace nearfar::exact
