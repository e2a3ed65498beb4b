#include "build/segments/farthest/circle_event.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "support/assert.hpp"
#include "support/limits.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {
namespace {

/// For a line, 1 where the point is on the side of its face, 0 on it, and -1 behind it. For another
/// point, 0 where they are the same, and otherwise 1.
int side(const FarFace& point, const FarFace& other) {
  const Point p = point.shape.start;
  if (other.is_line()) return exact::orientation(other.shape.start, other.shape.end, p);
  return p == other.shape.start ? 0 : 1;
}

/// 1 where a circle can touch the two at different points, 0 where only at one point that both pass
/// through, and -1 where none can.
int clearance(const FarFace& a, const FarFace& b) {
  if (a.is_line()) return b.is_line() ? 1 : side(b, a);
  return side(a, b);
}

using Shapes = std::array<Segment, 3>;

/// Whether one is exactly the other, shifted.
bool is_shifted(const Shapes& a, const Shapes& b) {
  const auto same_step = [&](Point p, Point q) {
    const Vec<DoubleDouble> s = step<DoubleDouble>(a[0].start, p);
    const Vec<DoubleDouble> t = step<DoubleDouble>(b[0].start, q);
    return s.x.high == t.x.high && s.x.low == t.x.low && s.y.high == t.y.high && s.y.low == t.y.low;
  };
  return std::ranges::equal(a, b, [&](const Segment& s, const Segment& t) {
    return same_step(s.start, t.start) && same_step(s.end, t.end);
  });
}

/// Whether shifts, quarter turns and a mirror take the one cycle of shapes to the other.
bool are_congruent(const Shapes& a, Shapes b) {
  for (int mirrored = 0; mirrored < 2; ++mirrored) {
    for (int i = 0; i < 12; ++i) {  // 3 and 4 have no common factor, so this meets every pair
      if (is_shifted(a, b)) return true;
      std::ranges::rotate(b, b.begin() + 1);
      for (Segment& s : b) s = {left_normal(s.start), left_normal(s.end)};
    }
    std::ranges::reverse(b);
    for (Segment& s : b) s = {{-s.end.x, s.end.y}, {-s.start.x, s.start.y}};
  }
  return false;
}

}  // namespace

bool in_contact(const FarFace& a, const FarFace& b) { return clearance(a, b) == 0; }

template <class N>
std::array<Support<N>, 3> CircleEvent::supports() const {
  const auto support = [](const FarFace* face) {
    const auto [start, end] = face->shape;
    return face->is_line() ? Support<N>::left_of(start, end) : Support<N>::point(start);
  };
  return {support(trio_[0]), support(trio_[1]), support(trio_[2])};
}

template <class N>
Solution<N> CircleEvent::solution(const std::array<Support<N>, 3>& supports) const {
  if (contact_ < 0) return solve(supports);
  const Support<N>& first = supports[contact_];
  const Support<N>& second = supports[contact_ + 1];
  const Support<N>& other = supports[2 - 2 * contact_];
  if (first.is_line) return solve_along(second.at, first.normal, other);
  if (second.is_line) return solve_along(first.at, second.normal, other);
  // Two faces of one point are parted by a ray from it, in the direction where the second begins.
  const Segment tangent = trio_[contact_ + 1]->tangent;
  return solve_along(first.at, Support<N>::left_of(tangent.end, tangent.start).normal, other);
}

template <class N>
TangentCircle<N> CircleEvent::circle() const {
  if constexpr (std::is_same_v<N, DoubleDouble>) return circle_;
  if (is_point_ && contact_ >= 0) return {trio_[contact_]->shape.start, 0.0};
  return solution(supports<N>()).circle();
}

std::optional<CircleEvent> CircleEvent::of(const FarFace& a, const FarFace& b, const FarFace& c) {
  CircleEvent event({&a, &b, &c});
  const std::array clearances{clearance(a, b), clearance(b, c), clearance(c, a)};
  for (int i = 0; i < 3; ++i) {
    if (!event.trio_[i]->is_line() && clearances[i] == 0 && clearances[(i + 2) % 3] == 0) {
      event.contact_ = i;  // all three pass through this point
      event.is_point_ = true;
      event.circle_ = {event.trio_[i]->shape.start, 0.0};
      return event;
    }
  }
  if (std::ranges::min(clearances) < 0 || clearances[2] == 0) return std::nullopt;
  if (clearances[0] == 0 && clearances[1] == 0)
    return std::nullopt;  // a line between its two normals
  event.contact_ = clearances[0] == 0 ? 0 : clearances[1] == 0 ? 1 : -1;
  return event.confirm() ? std::optional(event) : std::nullopt;
}

bool CircleEvent::confirm() {
  struct Verdict {
    int radius_sign = -1;
    TangentCircle<DoubleDouble> circle;
  };
  const Verdict verdict = exact::decide_past_filter([&]<class N>(Stage<N>& stage) -> Verdict {
    const std::array<Support<N>, 3> f = supports<N>();
    const Solution<N> found = solution(f);
    if (stage.sign(found.weight) <= 0) return {};
    // From the contact to the centre, times something positive.
    const auto direction = [&](int i) {
      return f[i].is_line ? f[i].normal : found.weighted_step_from(f[i].at);
    };
    const auto turns_right = [&](int i) {
      const Segment& s = trio_[i]->shape;
      const Segment& t = trio_[i + 1]->shape;
      if (f[i].is_line && f[i + 1].is_line) return exact::turn(s, t) < 0;
      return i != contact_ && stage.sign(cross(direction(i), direction(i + 1))) < 0;
    };
    if (turns_right(0) || turns_right(1)) return {};
    const TangentCircle<N> circle = found.circle();
    return {stage.sign(found.size),
            {{as_double_double(circle.center.x), as_double_double(circle.center.y)},
             as_double_double(circle.radius)}};
  });
  circle_ = verdict.circle;
  is_point_ = verdict.radius_sign == 0;
  return verdict.radius_sign >= 0;
}

// Congruent trios have equal circles, unless two faces are one point, whose tangent then counts.
bool CircleEvent::is_congruent_to(const CircleEvent& other) const {
  if (contact_ >= 0 && !trio_[contact_]->is_line() && !trio_[contact_ + 1]->is_line()) return false;
  const auto shapes = [](const CircleEvent& v) {
    return Shapes{v.trio_[0]->shape, v.trio_[1]->shape, v.trio_[2]->shape};
  };
  return are_congruent(shapes(*this), shapes(other));
}

int compare_radii(const CircleEvent& a, const CircleEvent& b) {
  if (a.is_point_ || b.is_point_)
    return static_cast<int>(b.is_point_) - static_cast<int>(a.is_point_);
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    // Most ties in a symmetric figure are between congruent trios.
    if (stage.seeks_shortcuts && a.is_congruent_to(b)) return 0;
    return stage.sign(a.circle<N>().radius - b.circle<N>().radius);
  });
}

bool same_center(const CircleEvent& a, const CircleEvent& b) {
  if (a.is_point_ || b.is_point_) return a.is_point_ == b.is_point_;  // radius 0 is at one place
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    return stage.is_zero(a.circle<N>().center - b.circle<N>().center);
  });
}

std::pair<Point, double> CircleEvent::rounded(double scale) const {
  const auto result = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const TangentCircle<N> found = circle<N>();
    const Point center = stage.point(found.center, scale);
    return std::pair(
        center, is_point_ ? 0 : topology::clear_radius(stage.radius(found.radius, center, scale)));
  });
  if (!within_doubles(result.first)) {
    refuse_far_vertex({trio_[0]->row.site, trio_[1]->row.site, trio_[2]->row.site});
  }
  return result;
}

Point control_between(const CircleEvent& from, const CircleEvent& to, const FarFace& point,
                      const FarFace& line, double scale) {
  NEARFAR_ASSERT(!point.is_line() && line.is_line() && !in_contact(point, line));
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Point focus = point.shape.start;
    return stage.point(control_point(focus, line.shape, from.circle<N>().center - focus,
                                     to.circle<N>().center - focus),
                       scale);
  });
}

}  // namespace nearfar::segments
