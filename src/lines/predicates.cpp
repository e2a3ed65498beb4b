#include "lines/predicates.hpp"

#include "exact/orientation.hpp"

namespace nearfar::lines {
namespace {

/// Two points whose difference is exactly the forward direction, up to its length.
Segment forward_step(const Line& line) {
  const auto [a, b, c, d] = line.numbers();
  const Segment given = line.form() == Line::Form::two_points ? Segment{{a, b}, {c, d}}
                                                              : Segment{{0, 0}, line.direction()};
  return precedes(given.start, given.end) ? given : Segment{given.end, given.start};
}

}  // namespace

int compare_slopes(const Line& s, const Line& t) {
  const Segment p = forward_step(s);
  const Segment q = forward_step(t);
  return exact::turn(p, q);
}

int compare_offsets(const Line& s, const Line& t) {
  if (s == t) return 0;
  return exact::decide([&]<class N>(exact::Stage<N>& stage) {
    const Equation<N> p = equation<N>(s);
    const Equation<N> q = equation<N>(t);
    return stage.sign(q.offset * norm2(p.normal) - p.offset * dot(p.normal, q.normal));
  });
}

}  // namespace nearfar::lines
