#include "planar/lines.hpp"

#include "exact/orientation.hpp"
#include "support/assert.hpp"

namespace nearfar::planar {
namespace {

/// Two points whose difference is exactly the forward direction, up to its length.
Segment forward_step(const Line& line) {
  const auto [a, b, c, d] = line.numbers();
  const Segment given = line.form() == Line::Form::two_points ? Segment{{a, b}, {c, d}}
                                                              : Segment{{0, 0}, line.direction()};
  return precedes(given.start, given.end) ? given : Segment{given.end, given.start};
}

}  // namespace

double distance(const Line& line, Point p) {
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const Equation<N> given = equation<N>(line);
    const N height = line.form() == Line::Form::coefficients
                         ? dot(given.normal, p) - given.offset
                         : dot(given.normal, exact::step<N>(line.point(), p));
    return std::abs(stage.number(height / sqrt(norm2(given.normal)), 0));
  });
}

Point nearest_point(const Line& line, Point p) {
  return exact::decide_past_filter([&]<class N>(exact::Stage<N>& stage) {
    const auto [normal, offset] = equation<N>(line);
    return stage.point(exact::Vec<N>(p) + (offset - dot(normal, p)) * normal / norm2(normal),
                       magnitude(p));
  });
}

int compare_slopes(const Line& s, const Line& t) {
  const Segment p = forward_step(s);
  const Segment q = forward_step(t);
  return exact::turn(p, q);
}

// The normals point the same way, so q.normal = k p.normal for k = p.normal . q.normal /
// |p.normal|^2, and t is to the left if q.offset / k > p.offset.
int compare_offsets(const Line& s, const Line& t) {
  NEARFAR_ASSERT(compare_slopes(s, t) == 0);
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const Equation<N> p = equation<N>(s);
    const Equation<N> q = equation<N>(t);
    return stage.sign(q.offset * norm2(p.normal) - p.offset * dot(p.normal, q.normal));
  });
}

bool is_given_by(const Line& line, Point point) {
  const auto [a, b, c, d] = line.numbers();
  if (line.form() == Line::Form::coefficients) return false;
  return point == Point{a, b} || (line.form() == Line::Form::two_points && point == Point{c, d});
}

std::optional<Point> shared_point(const Line& s, const Line& t) {
  const auto [a, b, c, d] = s.numbers();
  for (const Point point : {Point{a, b}, Point{c, d}}) {
    if (is_given_by(s, point) && is_given_by(t, point)) return point;
  }
  return std::nullopt;
}

bool are_concurrent(std::initializer_list<Line> lines) {
  NEARFAR_ASSERT(lines.size() > 0);
  const Line& first = *lines.begin();
  const auto second = std::ranges::find_if(
      lines, [&](const Line& line) { return compare_slopes(first, line) != 0; });
  if (second == lines.end()) return false;
  const std::optional<Point> point = shared_point(first, *second);
  return std::ranges::all_of(lines, [&](const Line& third) {
    if (third == first || third == *second || (point && is_given_by(third, *point))) return true;
    return exact::decide([&]<class N>(exact::Stage<N>& stage) {
      return stage.sign(
                 determinant(equation<N>(first), equation<N>(*second), equation<N>(third))) == 0;
    });
  });
}

}  // namespace nearfar::planar
