// What is asked of a finished edge: whether it has a length, and how a parabola bends.
#include <algorithm>

#include "build/segments/nearest/features.hpp"
#include "exact/angles.hpp"
#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"

namespace nearfar::segments {

// The two vertices have four features between them. Where each subsegment among those has one of
// its ends there too, a circle that touches all four passes through known points, in known
// directions. Whether there is one takes no root to tell. Most ties of upright drawings are so.
//
//         .---.            .---.          With one subsegment, the angle from the tangent to a
//       r       q         (     q \ m     chord is the angle over that chord. With two, the chord
//         `---'            `---'   \      makes equal angles with both tangents.
//      l ===p            l ===p
std::optional<bool> Features::same_contacts(const Trio& a, const Trio& b) const {
  const auto has = [](const Trio& trio, Label label) {
    return std::ranges::any_of(trio, [&](Label own) { return own / 2 == label / 2; });
  };
  const auto extra = std::ranges::find_if(b, [&](Label label) { return !has(a, label); });
  if (extra == b.end()) return std::nullopt;
  std::array four{a[0], a[1], a[2], *extra};
  std::ranges::sort(four);  // nodes first
  if (!is_node(four[1]) ||
      std::ranges::any_of(four, [&](Label f) { return is_node(f) && node(f).is_rounded(); })) {
    return std::nullopt;
  }
  const auto at = [&](std::size_t i) { return node(four[i]).at; };
  if (is_node(four[3])) return exact::in_circle(at(0), at(1), at(2), at(3)) == 0;

  if (is_node(four[2])) {
    const Label l = four[3];
    std::swap(four[0], four[ends_at(l, four[1]) ? 1 : ends_at(l, four[2]) ? 2 : 0]);
    // A vertex of the subsegment and the two other nodes could be either of two circles.
    if (!ends_at(l, four[0]) || !has(a, four[0]) || !has(b, four[0])) return std::nullopt;
    return exact::compare_angles({facing(l), {at(0), at(1)}}, {{at(2), at(0)}, {at(2), at(1)}}) ==
           0;
  }

  if (!ends_at(four[2], four[0]) || !ends_at(four[3], four[1])) std::swap(four[2], four[3]);
  if (!ends_at(four[2], four[0]) || !ends_at(four[3], four[1])) return std::nullopt;
  const auto faces_the_other_end = [&](Label label) {
    if (is_node(label)) return true;
    const auto [start, end] = facing(label);
    return exact::orientation(start, end, at(label / 2 == four[2] / 2 ? 1 : 0)) > 0;
  };
  const Segment chord{at(0), at(1)};
  return std::ranges::all_of(a, faces_the_other_end) &&
         std::ranges::all_of(b, faces_the_other_end) &&
         exact::compare_angles({facing(four[2]), chord}, {chord, facing(four[3])}) == 0;
}

bool Features::same_place(const Trio& a, const Trio& b) const {
  NEARFAR_ASSERT(!is_infinite(a) && !is_infinite(b));
  const Joint s = joint(a);
  const Joint t = joint(b);
  const bool same_node = s.node >= 0 && t.node >= 0 && a[s.node] == b[t.node];
  if (s.of_both || t.of_both) return s.of_both && t.of_both && same_node;
  if (same_node && a[s.other] == b[t.other]) {  // as on either side of a straight corner
    const Segment p = facing(a[s.subsegment]);
    const Segment q = facing(b[t.subsegment]);
    return exact::turn(p, q) == 0 && exact::dot_sign(p.start, p.end, q.start, q.end) > 0;
  }
  if (const std::optional<bool> known = same_contacts(a, b)) return *known;
  // Without the divisions, short numbers stay short.
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Solution<N> p = solution<N>(a);
    const Solution<N> q = solution<N>(b);
    return stage.is_zero(q.weight * p.weighted_step_from(q.origin) - p.weight * q.offset);
  });
}

// This is `sites::control_point` with a unit normal. A dot or cross of that with a difference v is
// off by 10u (|v.x| + |v.y|), as in disks.cpp, and by sqrt(2) times the error of v's far end. The
// last step adds a coordinate of the normal, a product and a sum, 9u of each part, and then the
// focus, which rounds by u of the result.
std::optional<Point> Features::control(Label focus, Label directrix, const Disk& from,
                                       const Disk& to, double scale) const {
  NEARFAR_ASSERT(!node(focus).is_rounded());
  const Point at = node(focus).at;
  const Point up = carrier(directrix).normal;
  const auto part = [&](Point direction, Point end, double error) {
    const Point v = end - at;
    return Interval(dot(direction, v),
                    1.42 * error + 10 * exact::unit_roundoff * (std::abs(v.x) + std::abs(v.y)) +
                        exact::underflow_loss);
  };
  const Point along = -left_normal(up);
  const Node& start = node(carrier(directrix).from);
  const Interval s = part(along, from.center, from.error);
  const Interval t = part(along, to.center, to.error);
  const Interval height = part(-up, start.at, start.error());
  const Interval run = s + t;
  const Interval rise = s * t / height - height;
  const Point point = at + 0.5 * (run.value * along + rise.value * up) + Point{0, 0};  // no -0
  const double error = 0.5 * (run.error + rise.error) +
                       4.5 * exact::unit_roundoff * (std::abs(run.value) + std::abs(rise.value)) +
                       exact::unit_roundoff * magnitude(point);
  const double allowed = exact::accuracy * std::max(magnitude(point), scale);
  return error * exact::bound_margin < allowed && allowed < exact::unbounded ? std::optional(point)
                                                                             : std::nullopt;
}

// A stored centre is rounded at the scale of its coordinates. One that is computed from the focus
// is rounded at that of the parabola, so the first stage is worth another try.
Point Features::control(Label focus, Label directrix, const Trio& from, const Trio& to,
                        double scale) const {
  const Point at = node(focus).at;
  const Segment line = facing(directrix);
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const auto step_to = [&](const Trio& trio) {
      const Solution<N> found = solution<N>(trio);
      return (found.origin - at) + found.offset / found.weight;
    };
    return stage.point(control_point(at, line, step_to(from), step_to(to)), scale);
  });
}

}  // namespace nearfar::segments
