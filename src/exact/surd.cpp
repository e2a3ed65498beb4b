#include "exact/surd.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "exact/dyadic.hpp"
#include "support/assert.hpp"

namespace nearfar::exact {

// A number is a dyadic `value`, or else `plain + factor * sqrt(radicand)` with a positive radicand.
//
// Radicands are totally ordered, first by how deeply roots nest in them and then by their form, and
// all roots within `plain`, `factor` and `radicand` come before this one. So every operation
// recurses to simpler numbers. Roots of different form may still depend on each other, as sqrt(3)
// and sqrt(27) do; then a number can be zero without looking it, and `sign` finds out.
struct Surd::Term {
  Dyadic value;
  Surd plain;
  Surd factor;
  Surd radicand;
  int depth = 0;  ///< how deeply roots nest in it
  int roots = 0;  ///< the most roots in one product, once it is multiplied out
  mutable std::unique_ptr<Dyadic> root;  ///< kept for when this is a radicand

  explicit Term(Dyadic&& number) : value(std::move(number)) {}
  Term(Surd&& first, Surd&& second, Surd under)
      : plain(std::move(first)),
        factor(std::move(second)),
        radicand(std::move(under)),
        depth(radicand.term_->depth + 1),
        roots(1 + std::max(plain.term_ ? plain.term_->roots : 0, factor.term_->roots)) {
    NEARFAR_ASSERT(depth <= 4 && roots <= 32);  // the error bounds below rest on this
  }

  static Surd of(Dyadic value) {
    Surd result;
    if (value.sign() != 0) result.term_ = std::make_shared<Term>(std::move(value));
    return result;
  }

  static Surd of(Surd plain, Surd factor, const Surd& radicand) {
    if (!factor.term_) return plain;
    Surd result;
    result.term_ = std::make_shared<Term>(std::move(plain), std::move(factor), radicand);
    return result;
  }

  static int compare_form(const Surd& a, const Surd& b) {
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

  static Surd sum(const Surd& a, const Surd& b, bool subtract) {
    const auto signed_as_b = [&](const Surd& part) { return subtract ? -part : part; };
    if (!a.term_ || !b.term_) return a.term_ ? a : signed_as_b(b);
    const Term& s = *a.term_;
    const Term& t = *b.term_;
    const int order = compare_form(s.radicand, t.radicand);
    if (order < 0) return of(sum(a, t.plain, subtract), signed_as_b(t.factor), t.radicand);
    if (order > 0) return of(sum(s.plain, b, subtract), s.factor, s.radicand);
    if (s.depth == 0) return of(subtract ? s.value + -t.value : s.value + t.value);
    return of(sum(s.plain, t.plain, subtract), sum(s.factor, t.factor, subtract), s.radicand);
  }

  /// The product with the conjugate, which is free of this root.
  [[nodiscard]] Surd norm() const { return plain * plain - factor * factor * radicand; }

  /// The value, and its size: the sum of the magnitudes of its terms, once it is multiplied out.
  ///
  /// A term is a dyadic times at most 32 roots. If these are good to b bits, and each level of the
  /// recursion cuts off 2^-511, the value is off by at most 32 (2^-b + 2^-511), or 2^(6 - b), of
  /// the size. `estimate` shows that b >= 324, so that is 2^-318.
  static std::pair<Dyadic, Dyadic> evaluate(const Surd& a) {
    if (!a.term_) return {};
    const Term& t = *a.term_;
    if (t.depth == 0) return {t.value, t.value.size()};
    std::unique_ptr<Dyadic>& root = t.radicand.term_->root;
    if (!root) root = std::make_unique<Dyadic>(estimate(t.radicand, true).short_root());
    const auto [first, first_size] = evaluate(t.plain);
    const auto [second, second_size] = evaluate(t.factor);
    return {(first + second * *root).shortened(), (first_size + second_size * *root).shortened()};
  }

  /// Whether cancellation has taken fewer than `bits` from what `evaluate` gave.
  static bool lost_under(const std::pair<Dyadic, Dyadic>& evaluated, long bits) {
    return evaluated.first.sign() != 0 && evaluated.second.order() - evaluated.first.order() < bits;
  }

  /// The value with a small relative error, however its terms cancel.
  ///
  /// If they cancel by under 200 bits, `evaluate` leaves 118. If the result is to be a radicand, it
  /// is wanted `closely`: they may cancel by 24 bits, which leaves b - 30. Otherwise it uses
  ///   plain + factor * root = norm / (plain - factor * root),
  /// where the denominator does not cancel and the norm has one root fewer. The errors of the two
  /// add up, so each such step costs a bit, and there are no more steps than different roots. With
  /// 32 of those, a radicand is at most 62 bits worse than the roots in it. The root of a dyadic is
  /// good to 510 bits, so one that is nested four deep is good to b = 510 - 3 * 62 = 324.
  static Dyadic estimate(const Surd& a, bool closely = false) {
    if (!a.term_) return {};
    const auto evaluated = evaluate(a);
    if (lost_under(evaluated, closely ? 24 : 200)) return evaluated.first.shortened();
    const Term& t = *a.term_;
    const Dyadic first = estimate(t.plain, true);
    const Dyadic second = estimate(t.factor, true) * *t.radicand.term_->root;
    if (first.sign() * second.sign() >= 0) return (first + second).shortened();
    return estimate(t.norm(), true).short_quotient(first + -second);
  }
};

Surd::Surd(double value) : Surd(Term::of(Dyadic(value))) {}

int Surd::sign() const {
  if (!term_) return 0;
  if (term_->depth == 0) return term_->value.sign();
  // Each root doubles the length of the norm, so with several it pays to try an estimate. That is
  // off by 2^-318 of the size, so it has the right sign if it is above 2^-290 of the size.
  if (term_->roots > 2) {
    const auto evaluated = Term::evaluate(*this);
    if (Term::lost_under(evaluated, 290)) return evaluated.first.sign();
  }
  // Where the two parts differ in sign, the one with the larger square wins.
  const int first = term_->plain.sign();
  const int second = term_->factor.sign();
  if (first * second >= 0) return first != 0 ? first : second;
  return first * term_->norm().sign();
}

bool Surd::same_form(const Surd& other) const { return Term::compare_form(*this, other) == 0; }

Surd Surd::operator-() const {
  if (!term_) return {};
  if (term_->depth == 0) return Term::of(-term_->value);
  return Term::of(-term_->plain, -term_->factor, term_->radicand);
}

Surd operator+(const Surd& a, const Surd& b) { return Surd::Term::sum(a, b, false); }
Surd operator-(const Surd& a, const Surd& b) { return Surd::Term::sum(a, b, true); }

Surd operator*(const Surd& a, const Surd& b) {
  using Term = Surd::Term;
  if (!a.term_ || !b.term_) return {};
  const Term& s = *a.term_;
  const Term& t = *b.term_;
  const int order = Term::compare_form(s.radicand, t.radicand);
  if (order < 0) return b * a;
  if (order > 0) return Term::of(s.plain * b, s.factor * b, s.radicand);
  if (s.depth == 0) return Term::of(s.value * t.value);
  const Surd mixed = s.plain * t.factor;
  return Term::of(s.plain * t.plain + s.factor * t.factor * s.radicand,
                  mixed + (&s == &t ? mixed : s.factor * t.plain), s.radicand);
}

Surd sqrt(const Surd& a) {
  using Term = Surd::Term;
  const int sign = a.sign();
  if (sign < 0) throw std::logic_error("nearfar: the square root of a negative number");
  if (sign == 0) return {};
  if (a.term_->depth > 0) return Term::of({}, Surd(1), a);
  const auto [factor, rest] = a.term_->value.split_root();
  if (rest.compare_form(Dyadic(1.0)) == 0) return Term::of(factor);
  return Term::of({}, Term::of(factor), Term::of(rest));
}

double rounded_quotient(const Surd& a, const Surd& b) {
  return Surd::Term::estimate(a).short_quotient(Surd::Term::estimate(b)).rounded();
}

Surd short_quotient(const Surd& a, const Surd& b) {
  return Surd::Term::of(Surd::Term::estimate(a).short_quotient(Surd::Term::estimate(b)));
}

Point rounded_direction(const Surd& x, const Surd& y) {
  const Dyadic across = Surd::Term::estimate(x);
  const Dyadic up = Surd::Term::estimate(y);
  if (across.sign() == 0 && up.sign() == 0) return {0, 0};
  const long order = (across * across + up * up).order() / 2;
  return {across.times_two_to(-order).rounded(), up.times_two_to(-order).rounded()};
}

}  // namespace nearfar::exact
