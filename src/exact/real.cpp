#include "exact/real.hpp"

#include <stdexcept>
#include <utility>

#include "exact/dyadic.hpp"

namespace nearfar::exact {

// A number is a dyadic `value`, or else `plain + factor * sqrt(radicand)` with a positive radicand.
//
// Radicands are totally ordered, first by how deeply roots nest in them and then by their form, and
// all roots within `plain`, `factor` and `radicand` come before this one. So every operation
// recurses to simpler numbers. Roots of different form may still depend on each other, as sqrt(3)
// and sqrt(27) do; then a number can be zero without looking it, and `sign` finds out.
struct Real::Term {
  Dyadic value;
  Real plain;
  Real factor;
  Real radicand;
  int depth = 0;

  static Real of(Dyadic value) {
    Real result;
    if (value.sign() != 0) {
      result.term_ = std::make_shared<Term>(Term{std::move(value), {}, {}, {}, 0});
    }
    return result;
  }

  static Real of(Real plain, Real factor, const Real& radicand) {
    if (!factor.term_) return plain;
    Real result;
    result.term_ = std::make_shared<Term>(
        Term{{}, std::move(plain), std::move(factor), radicand, radicand.term_->depth + 1});
    return result;
  }

  static int compare_form(const Real& a, const Real& b) {
    if (a.term_ == b.term_) return 0;
    if (!a.term_ || !b.term_) return a.term_ ? 1 : -1;
    const Term& s = *a.term_;
    const Term& t = *b.term_;
    if (s.depth != t.depth) return s.depth - t.depth;
    if (s.depth == 0) return s.value.compare_form(t.value);
    if (const int order = compare_form(s.radicand, t.radicand); order != 0) return order;
    if (const int order = compare_form(s.factor, t.factor); order != 0) return order;
    return compare_form(s.plain, t.plain);
  }

  /// The product with the conjugate, which is free of this root.
  [[nodiscard]] Real norm() const { return plain * plain - factor * factor * radicand; }

  /// Good to over 100 bits. Terms of opposite sign would cancel, so they go by way of the norm.
  static Dyadic estimate(const Real& a) {
    if (!a.term_) return {};
    const Term& t = *a.term_;
    if (t.depth == 0) return t.value.shortened();
    const Dyadic first = estimate(t.plain);
    const Dyadic second = estimate(t.factor) * estimate(t.radicand).short_root();
    if (first.sign() * second.sign() >= 0) return (first + second).shortened();
    return estimate(t.norm()).short_quotient(first + -second);
  }
};

Real::Real(double value) : Real(Term::of(Dyadic(value))) {}

int Real::sign() const {
  if (!term_) return 0;
  if (term_->depth == 0) return term_->value.sign();
  const int first = term_->plain.sign();
  const int second = term_->factor.sign();
  if (first * second >= 0) return first != 0 ? first : second;
  return first * term_->norm().sign();
}

Real Real::operator-() const {
  if (!term_) return {};
  if (term_->depth == 0) return Term::of(-term_->value);
  return Term::of(-term_->plain, -term_->factor, term_->radicand);
}

Real operator+(const Real& a, const Real& b) {
  using Term = Real::Term;
  if (!a.term_ || !b.term_) return a.term_ ? a : b;
  const Term& s = *a.term_;
  const Term& t = *b.term_;
  const int order = Term::compare_form(s.radicand, t.radicand);
  if (order < 0) return b + a;
  if (order > 0) return Term::of(s.plain + b, s.factor, s.radicand);
  if (s.depth == 0) return Term::of(s.value + t.value);
  return Term::of(s.plain + t.plain, s.factor + t.factor, s.radicand);
}

Real operator-(const Real& a, const Real& b) { return a + -b; }

Real operator*(const Real& a, const Real& b) {
  using Term = Real::Term;
  if (!a.term_ || !b.term_) return {};
  const Term& s = *a.term_;
  const Term& t = *b.term_;
  const int order = Term::compare_form(s.radicand, t.radicand);
  if (order < 0) return b * a;
  if (order > 0) return Term::of(s.plain * b, s.factor * b, s.radicand);
  if (s.depth == 0) return Term::of(s.value * t.value);
  const Real mixed = s.plain * t.factor;
  return Term::of(s.plain * t.plain + s.factor * t.factor * s.radicand,
                  mixed + (&s == &t ? mixed : s.factor * t.plain), s.radicand);
}

Real sqrt(const Real& a) {
  using Term = Real::Term;
  const int sign = a.sign();
  if (sign < 0) throw std::logic_error("nearfar: the square root of a negative number");
  if (sign == 0) return {};
  if (a.term_->depth > 0) return Term::of({}, 1, a);
  const auto [factor, rest] = a.term_->value.split_root();
  if (rest.compare_form(Dyadic(1.0)) == 0) return Term::of(factor);
  return Term::of({}, Term::of(factor), Term::of(rest));
}

double rounded_quotient(const Real& a, const Real& b) {
  return Real::Term::estimate(a).short_quotient(Real::Term::estimate(b)).rounded();
}

Point rounded_direction(const Real& x, const Real& y) {
  const Dyadic across = Real::Term::estimate(x);
  const Dyadic up = Real::Term::estimate(y);
  const long order = (across * across + up * up).order() / 2;
  return {across.times_two_to(-order).rounded(), up.times_two_to(-order).rounded()};
}

}  // namespace nearfar::exact
