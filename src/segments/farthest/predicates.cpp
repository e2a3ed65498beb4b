#include "segments/farthest/predicates.hpp"

#include <algorithm>

#include "exact/orientation.hpp"
#include "support/limits.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {
namespace {

/// The side of `other` that a point is on. Any two different points count as well placed.
int side(const Piece& point, const Piece& other) {
  const Point p = point.shape.start;
  if (other.is_line()) return exact::orientation(other.shape.start, other.shape.end, p);
  return p == other.shape.start ? 0 : 1;
}

int placing(const Piece& a, const Piece& b) {
  if (a.is_line()) return b.is_line() ? 1 : side(b, a);
  return side(a, b);
}

}  // namespace

bool in_contact(const Piece& a, const Piece& b) { return placing(a, b) == 0; }

template <class N>
std::array<Feature<N>, 3> Vanishing::features() const {
  const auto feature = [](const Piece* piece) {
    const auto [start, end] = piece->shape;
    return piece->is_line() ? Feature<N>::left_of(start, end) : Feature<N>::point(start);
  };
  return {feature(trio_[0]), feature(trio_[1]), feature(trio_[2])};
}

template <class N>
Solution<N> Vanishing::solution(const std::array<Feature<N>, 3>& features) const {
  if (contact_ < 0) return solve(features);
  const Feature<N>& first = features[contact_];
  const Feature<N>& second = features[contact_ + 1];
  const Feature<N>& other = features[2 - 2 * contact_];
  if (first.is_line) return solve_along(second.at, first.normal, other);
  if (second.is_line) return solve_along(first.at, second.normal, other);
  const Segment tangent = trio_[contact_ + 1]->tangent;
  return solve_along(first.at, Feature<N>::left_of(tangent.end, tangent.start).normal, other);
}

template <class N>
Circle<N> Vanishing::circle() const {
  if constexpr (std::is_same_v<N, Fine>) return circle_;
  if (is_point_ && contact_ >= 0) return {trio_[contact_]->shape.start, 0.0};
  return solution(features<N>()).circle();
}

std::optional<Vanishing> Vanishing::of(const Piece& a, const Piece& b, const Piece& c) {
  Vanishing event({&a, &b, &c});
  const std::array places{placing(a, b), placing(b, c), placing(c, a)};
  for (int i = 0; i < 3; ++i) {
    if (!event.trio_[i]->is_line() && places[i] == 0 && places[(i + 2) % 3] == 0) {
      event.contact_ = i;  // all three pass through this point
      event.is_point_ = true;
      event.circle_ = {event.trio_[i]->shape.start, 0.0};
      return event;
    }
  }
  if (std::ranges::min(places) < 0 || places[2] == 0) return std::nullopt;
  if (places[0] == 0 && places[1] == 0) return std::nullopt;  // a line between its two normals
  event.contact_ = places[0] == 0 ? 0 : places[1] == 0 ? 1 : -1;
  return event.confirm() ? std::optional(event) : std::nullopt;
}

bool Vanishing::confirm() {
  struct Verdict {
    int radius_sign = -1;
    Circle<Fine> circle;
  };
  const Verdict verdict = exact::decide_finely([&]<class N>(Stage<N>& stage) -> Verdict {
    const std::array<Feature<N>, 3> f = features<N>();
    const Solution<N> found = solution(f);
    if (stage.sign(found.weight) <= 0) return {};
    const auto direction = [&](int i) {
      return f[i].is_line ? f[i].normal : found.offset + found.weight * (found.origin - f[i].at);
    };
    const auto turns_right = [&](int i) {
      const Segment& s = trio_[i]->shape;
      const Segment& t = trio_[i + 1]->shape;
      if (f[i].is_line && f[i + 1].is_line) return exact::turn(s, t) < 0;
      return i != contact_ && stage.sign(cross(direction(i), direction(i + 1))) < 0;
    };
    if (turns_right(0) || turns_right(1)) return {};
    const Circle<N> circle = found.circle();
    return {stage.sign(found.size),
            {{as_fine(circle.center.x), as_fine(circle.center.y)}, as_fine(circle.radius)}};
  });
  circle_ = verdict.circle;
  is_point_ = verdict.radius_sign == 0;
  return verdict.radius_sign >= 0;
}

int compare_radii(const Vanishing& a, const Vanishing& b) {
  if (a.is_point_ || b.is_point_)
    return static_cast<int>(b.is_point_) - static_cast<int>(a.is_point_);
  return exact::decide_finely([&]<class N>(Stage<N>& stage) {
    return stage.sign(a.circle<N>().radius - b.circle<N>().radius);
  });
}

bool same_center(const Vanishing& a, const Vanishing& b) {
  if (a.is_point_ || b.is_point_) return a.is_point_ == b.is_point_;  // the ending is one point
  return exact::decide_finely([&]<class N>(Stage<N>& stage) {
    return stage.is_zero(a.circle<N>().center - b.circle<N>().center);
  });
}

std::pair<Point, double> Vanishing::rounded(double scale) const {
  const auto result = exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Circle<N> found = circle<N>();
    return std::pair(stage.point(found.center, scale),
                     is_point_ ? 0 : topology::clear_radius(stage.number(found.radius, scale)));
  });
  if (!within_doubles(result.first)) {
    refuse_far_vertex({trio_[0]->face.site, trio_[1]->face.site, trio_[2]->face.site});
  }
  return result;
}

Point control_between(const Vanishing& from, const Vanishing& to, const Piece& point,
                      const Piece& line, double scale) {
  return exact::decide_finely([&]<class N>(Stage<N>& stage) {
    const Vec<N> focus = point.shape.start;
    return stage.point(
        control_point(focus, line.shape, from.circle<N>().center, to.circle<N>().center), scale);
  });
}

}  // namespace nearfar::segments
