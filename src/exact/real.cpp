#include "exact/real.hpp"

#include <functional>
#include <stdexcept>
#include <utility>

namespace nearfar::exact {
namespace {

bool is_unset(const Surd& a) { return a.same_form({}); }

}  // namespace

Real::Real(double value) : above_(value) {}

Real::Real(Surd above, Surd below) : above_(std::move(above)) {
  if (!is_unset(above_)) below_ = std::move(below);
}

Surd Real::times_below(const Surd& a) const { return is_unset(below_) ? a : a * below_; }

int Real::sign() const { return above_.sign(); }
double Real::rounded() const { return rounded_quotient(above_, times_below(Surd(1))); }
Real Real::shortened() const { return {short_quotient(above_, times_below(Surd(1))), {}}; }

Real Real::operator-() const { return {-above_, below_}; }

template <class Add>
Real Real::sum(const Real& a, const Real& b, Add add) {
  if (a.below_.same_form(b.below_)) return {add(a.above_, b.above_), a.below_};
  return {add(b.times_below(a.above_), a.times_below(b.above_)),
          is_unset(a.below_) ? b.below_ : b.times_below(a.below_)};
}

Real operator+(const Real& a, const Real& b) { return Real::sum(a, b, std::plus()); }
Real operator-(const Real& a, const Real& b) { return Real::sum(a, b, std::minus()); }

Real operator*(const Real& a, const Real& b) {
  return {a.above_ * b.above_, is_unset(a.below_) ? b.below_ : b.times_below(a.below_)};
}

Real operator/(const Real& a, const Real& b) {
  const int sign = b.sign();
  if (sign == 0) throw std::logic_error("nearfar: a division by zero");
  const bool cancels = a.below_.same_form(b.below_);
  const Surd above = cancels ? a.above_ : b.times_below(a.above_);
  const Surd below = cancels ? b.above_ : a.times_below(b.above_);
  if (above.same_form(below)) return 1;  // as in the unit vectors along the axes
  if (above.same_form(-below)) return -1;
  return sign > 0 ? Real(above, below) : Real(-above, -below);
}

Real sqrt(const Real& a) { return {sqrt(a.times_below(a.above_)), a.below_}; }

Point rounded_direction(const Real& x, const Real& y) {
  return rounded_direction(y.times_below(x.above_), x.times_below(y.above_));
}

}  // namespace nearfar::exact
