#include "support/oracle.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace nearfar::testing {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

/// The numbers, each times the same power of two.
std::vector<Big> whole(std::span<const double> numbers) {
  int least = 0;
  for (const double number : numbers)
    least = number == 0 ? least : std::min(least, std::ilogb(number) - 52);
  std::vector<Big> result;
  for (const double number : numbers) {
    const int exponent = number == 0 ? 0 : std::ilogb(number) - 52;
    const Big digits = static_cast<long long>(std::ldexp(number, -exponent));
    result.push_back(digits * (Big(1) << (exponent - least)));
  }
  return result;
}

template <class Number>
struct Fraction {
  Number above;
  Number below;
};

/// The squared distance from (x, y). `n` are the site's four numbers, and `one` is 1 on their
/// scale.
template <class Number>
Fraction<Number> squared(const Sites& sites, std::size_t site, Distance distance, const Number* n,
                         const Number& x, const Number& y, const Number& one) {
  const bool is_line = sites.kind() == SiteKind::lines;
  const auto form = is_line ? sites.lines()[site].form() : Line::Form::two_points;
  if (form == Line::Form::coefficients) {
    const Number height = n[0] * x + n[1] * y - n[2] * one;
    return {height * height, n[0] * n[0] + n[1] * n[1]};
  }
  const Number dx = form == Line::Form::two_points ? Number(n[2] - n[0]) : n[2];
  const Number dy = form == Line::Form::two_points ? Number(n[3] - n[1]) : n[3];
  const Number to_start = (x - n[0]) * (x - n[0]) + (y - n[1]) * (y - n[1]);
  const Number to_end = (x - n[2]) * (x - n[2]) + (y - n[3]) * (y - n[3]);
  if (distance == Distance::farthest_end) return {std::max(to_start, to_end), 1};
  if (!is_line && dx * (x - n[0]) + dy * (y - n[1]) <= 0) return {to_start, 1};
  if (!is_line && dx * (x - n[2]) + dy * (y - n[3]) >= 0) return {to_end, 1};
  const Number height = dx * (y - n[1]) - dy * (x - n[0]);
  return {height * height, dx * dx + dy * dy};
}

std::array<double, 4> numbers_of(const Sites& sites, std::size_t site) {
  if (sites.kind() == SiteKind::lines) return sites.lines()[site].numbers();
  const auto [start, end] = sites.segment(site);
  return {start.x, start.y, end.x, end.y};
}

}  // namespace

long double distance_to(const Sites& sites, std::size_t site, Point p, Distance distance) {
  std::array<long double, 4> numbers{};
  std::ranges::copy(numbers_of(sites, site), numbers.begin());
  const auto [above, below] =
      squared<long double>(sites, site, distance, numbers.data(), p.x, p.y, 1);
  return std::sqrt(above / below);
}

long double extreme_distance(const Diagram& diagram, Point p) {
  const bool nearest = diagram.mode() == Mode::nearest;
  long double best = nearest ? HUGE_VALL : 0;
  for (std::size_t site = 0; site < diagram.sites().size(); ++site) {
    const long double distance = distance_to(diagram.sites(), site, p, diagram.distance());
    best = nearest ? std::min(best, distance) : std::max(best, distance);
  }
  return best;
}

std::size_t exact_owner(const Diagram& diagram, Point p) {
  const Sites& sites = diagram.sites();
  const long double best = extreme_distance(diagram, p);
  const long double slack = 1e-12L * (best + sites.magnitude() + std::abs(p.x) + std::abs(p.y));
  std::vector<std::size_t> close;
  std::vector<double> numbers{p.x, p.y, 1};
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (std::abs(distance_to(sites, site, p, diagram.distance()) - best) > slack) continue;
    close.push_back(site);
    std::ranges::copy(numbers_of(sites, site), std::back_inserter(numbers));
  }
  if (close.size() == 1) return close[0];
  const std::vector<Big> n = whole(numbers);
  const auto square = [&](std::size_t i) {
    return squared<Big>(sites, close[i], diagram.distance(), &n[3 + 4 * i], n[0], n[1], n[2]);
  };
  std::size_t owner = 0;
  for (std::size_t i = 1; i < close.size(); ++i) {
    const Fraction<Big> mine = square(i);
    const Fraction<Big> theirs = square(owner);
    const int sign = Big(mine.above * theirs.below - theirs.above * mine.below).sign();
    if (sign == (diagram.mode() == Mode::nearest ? -1 : 1)) owner = i;
  }
  return close[owner];
}

int exact_orientation(Point a, Point b, Point c) {
  const std::vector<Big> n = whole(std::array{a.x, a.y, b.x, b.y, c.x, c.y});
  return Big((n[2] - n[0]) * (n[5] - n[1]) - (n[3] - n[1]) * (n[4] - n[0])).sign();
}

bool is_inside(const Polygon& polygon, Point p) {
  bool odd = false;
  for (const Ring& ring : polygon.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      odd ^= (a.y <= p.y) != (b.y <= p.y) && (exact_orientation(a, b, p) > 0) == (a.y < b.y);
    }
  }
  return odd;
}

int exact_in_circle(Point a, Point b, Point c, Point d) {
  std::vector<Big> n = whole(std::array{a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y});
  for (std::size_t i = 0; i < 6; ++i) n[i] -= n[6 + i % 2];
  Big sum = 0;
  for (std::size_t i = 0; i < 6; i += 2) {
    const std::size_t j = (i + 2) % 6;
    const std::size_t k = (i + 4) % 6;
    sum += (n[i] * n[i] + n[i + 1] * n[i + 1]) * (n[j] * n[k + 1] - n[j + 1] * n[k]);
  }
  return sum.sign();
}

}  // namespace nearfar::testing
