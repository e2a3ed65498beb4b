#include "support/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/big.hpp"

namespace nearfar::testing {
namespace {

template <class Number>
struct Fraction {
  Number above;
  Number below;
};

int compare(const Fraction<Big>& a, const Fraction<Big>& b) {
  return Big(a.above * b.below - b.above * a.below).sign();
}

/// Null unless the site is a line.
const Line* line_of(const Sites& sites, std::size_t site) {
  return sites.kind() == SiteKind::lines ? &sites.lines()[site] : nullptr;
}

/// The squared distance from (x, y). `n` are the site's four numbers, and `one` is 1 on their
/// scale.
template <class Number>
Fraction<Number> squared(const Line* line, Distance distance, const Number* n, const Number& x,
                         const Number& y, const Number& one) {
  const bool is_line = line != nullptr;
  const auto form = is_line ? line->form() : Line::Form::two_points;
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
      squared<long double>(line_of(sites, site), distance, numbers.data(), p.x, p.y, 1);
  return std::sqrt(above / below);
}

long double distance_to(const Segment& segment, Point p) {
  const std::array<long double, 4> n{segment.start.x, segment.start.y, segment.end.x,
                                     segment.end.y};
  const auto [above, below] =
      squared<long double>(nullptr, Distance::nearest_point, n.data(), p.x, p.y, 1);
  return std::sqrt(above / below);
}

long double precise_distance(const Sites& sites, std::size_t site, Point p, Distance distance) {
  const auto [a, b, c, d] = numbers_of(sites, site);
  const std::vector<Big> n = whole(std::array{a, b, c, d, p.x, p.y, 1.0});
  const auto [above, below] =
      squared<Big>(line_of(sites, site), distance, n.data(), n[4], n[5], n[6]);
  return std::sqrt(quotient(above, below * n[6] * n[6]));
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

std::vector<std::size_t> exact_ties(const Diagram& diagram, Point p) {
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
  if (close.size() == 1) return close;
  const std::vector<Big> n = whole(numbers);
  const auto square = [&](std::size_t i) {
    return squared<Big>(line_of(sites, close[i]), diagram.distance(), &n[3 + 4 * i], n[0], n[1],
                        n[2]);
  };
  std::vector<std::size_t> ties{close[0]};
  Fraction<Big> extreme = square(0);
  for (std::size_t i = 1; i < close.size(); ++i) {
    Fraction<Big> mine = square(i);
    const int sign = compare(mine, extreme);
    if (sign == (diagram.mode() == Mode::nearest ? 1 : -1)) continue;
    if (sign != 0) ties.clear();
    ties.push_back(close[i]);
    extreme = std::move(mine);
  }
  return ties;
}

std::size_t exact_owner(const Diagram& diagram, Point p) { return exact_ties(diagram, p)[0]; }

int exact_comparison(const Segment& s, Point p, const Segment& t, Point q) {
  const std::array numbers{s.start.x, s.start.y, s.end.x, s.end.y, p.x, p.y,
                           t.start.x, t.start.y, t.end.x, t.end.y, q.x, q.y};
  const long double lead = distance_to(s, p) - distance_to(t, q);
  const auto is_plain = [&](double number) { return std::abs(lead) > 1e-12L * std::abs(number); };
  if (std::ranges::all_of(numbers, is_plain)) return lead > 0 ? 1 : -1;
  const std::vector<Big> n = whole(numbers);
  const auto square = [&](std::size_t i) {
    return squared<Big>(nullptr, Distance::nearest_point, &n[i], n[i + 4], n[i + 5], 0);
  };
  return compare(square(0), square(6));
}

// With u = 2^-64, each product is off by 3u of itself, and no long double overflows or underflows.
int exact_orientation(Point a, Point b, Point c) {
  const auto less = [](long double x, long double y) { return x - y; };
  const long double left = less(b.x, a.x) * less(c.y, a.y);
  const long double right = less(b.y, a.y) * less(c.x, a.x);
  if (std::abs(left - right) > 0x1p-61L * (std::abs(left) + std::abs(right)))
    return left > right ? 1 : -1;
  if (b == c || (left == 0 && right == 0)) return 0;
  const std::vector<Big> n = whole(std::array{a.x, a.y, b.x, b.y, c.x, c.y});
  return Big((n[2] - n[0]) * (n[5] - n[1]) - (n[3] - n[1]) * (n[4] - n[0])).sign();
}

bool lies_on(const Segment& s, Point p) {
  const auto is_between = [&](double Point::* c) {
    return std::min(s.start.*c, s.end.*c) <= p.*c && p.*c <= std::max(s.start.*c, s.end.*c);
  };
  return is_between(&Point::x) && is_between(&Point::y) &&
         exact_orientation(s.start, s.end, p) == 0;
}

bool cross_properly(const Segment& s, const Segment& t) {
  const auto parts = [](const Segment& line, const Segment& ends) {
    return exact_orientation(line.start, line.end, ends.start) *
               exact_orientation(line.start, line.end, ends.end) <
           0;
  };
  return parts(s, t) && parts(t, s);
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
