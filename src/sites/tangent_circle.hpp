// The circle that touches three features, each a point or one side of a line.
//
// With the order of the three contacts round it given, there is at most one such circle.
#pragma once

#include <array>
#include <cstddef>

#include "exact/stages.hpp"
#include "support/assert.hpp"

namespace nearfar::sites {

using exact::step;
using exact::Vec;

template <class N>
struct TangentCircle {
  Vec<N> center;
  N radius;
};

/// What carries a feature: a point, or the supporting line of a segment. That passes through `at`,
/// and its unit `normal` points to the side on which the circle lies.
template <class N>
struct Support {
  Vec<N> at;
  Vec<N> normal;
  bool is_line = false;

  static Support point(Vec<N> where) { return {std::move(where), {}, false}; }
  static Support left_of(Point start, Point end) {
    if (start.y == end.y) return {start, Point{0, start.x < end.x ? 1.0 : -1.0}, true};
    if (start.x == end.x) return {start, Point{start.y < end.y ? -1.0 : 1.0, 0}, true};
    return {start, left_normal(unit(step<N>(start, end))), true};
  }
};

/// A circle with its one division still to do: the centre is origin + offset / weight, and the
/// radius size / weight. It exists if `weight` is positive.
template <class N>
struct Solution {
  Vec<N> origin;
  Vec<N> offset;
  N size;
  N weight;

  [[nodiscard]] TangentCircle<N> circle() const {
    return {origin + offset / weight, size / weight};
  }
  /// From a point to the centre, times the weight. With no division, short numbers stay short.
  [[nodiscard]] Vec<N> weighted_step_from(const Vec<N>& point) const {
    return weight * (origin - point) + offset;
  }
};

/// The circle with its centre on the ray from `p` along the unit vector `u`, which passes through p
/// and touches `other`. This is the case of a point that lies on a line with the normal u.
///
/// The centre is p + r u. For a point at p + q, |r u - q| = r gives r = |q|^2 / (2 q . u). For a
/// line with the normal n, over which p has the height h, h + r u . n = r gives r = h / (1 - u .
/// n). For unit vectors 1 - u . n = |u - n|^2 / 2, which cancels less.
template <class N>
Solution<N> solve_along(const Vec<N>& p, const Vec<N>& u, const Support<N>& other) {
  const Vec<N> q = other.at - p;
  const N size = other.is_line ? -dot(other.normal, q) : norm2(q);
  return {p, size * u, size, other.is_line ? 0.5 * norm2(u - other.normal) : 2 * dot(q, u)};
}

/// Where a circle through a point p touches a line: at t = `ahead` / `per` from the foot of p.
///
///     normal        centre
///       ^        .-'  |           r^2 = t^2 + (r - h)^2, so r = (t^2 + h^2) / 2h,
///       |   p -'      | r         and the centre is t ahead of p and r - h above it.
///           | h       |
///     ------+---------+------> ahead
///                t
///
/// The two ways to find it lose few digits where the lines are nearly parallel or the points are
/// close, as they are all round a fine polygon.
template <class N>
struct Touch {
  N ahead;
  N per;
};

/// For a circle that goes on counter-clockwise to touch a second line, over which p has the height
/// k. Let cos and sin be of the angle from that line's normal to the first's, and `spread` be
/// 2 (1 - cos), the square of the normals' difference.
///
/// The centre is as high over both, so r = k + t sin + (r - h) cos, and
///   (1 - cos) t^2 - 2 h sin t + h^2 (1 + cos) - 2 h k = 0.
/// A quarter of the discriminant is h k spread. The first line is touched next after p, so its
/// contact is the root that is farther ahead.
template <class N>
Touch<N> touch_before_line(const N& h, const N& k, const N& sin, const N& spread) {
  NEARFAR_ASSERT(exact::is_positive_if_exact(h) && exact::is_positive_if_exact(k));
  return {sqrt(h * k * spread) + sin * h, 0.5 * spread};
}

/// For a circle that also passes through a point `run` ahead of p and `climb` above it, at the
/// squared distance `gap`. Both points give the same radius, so
///   climb t^2 + 2 h run t - h (gap + h climb) = 0.
/// So t = (-h run +- size) / climb, with + where the line is touched next after p. Of the two equal
/// forms of that root, it takes the one whose terms have the same sign.
template <class N>
Touch<N> touch_beside_point(const N& h, const N& run, const N& climb, const N& gap,
                            bool line_is_next) {
  NEARFAR_ASSERT(exact::is_positive_if_exact(h) && exact::is_positive_if_exact(h + climb));
  const N size = sqrt(h * (h + climb) * gap);
  const N root = line_is_next ? -size : size;
  if (exact::seems_positive(run) != line_is_next) return {h * run + root, -climb};
  return {h * (run * run + (h + climb) * climb), h * run - root};
}

/// The circle through `p` that then touches `b` and `c`, counter-clockwise. Each point must be
/// strictly on the side of each line that its normal points to.
template <class N>
Solution<N> solve_through(const Vec<N>& p, const Support<N>& b, const Support<N>& c) {
  const Vec<N> to_b = b.at - p;
  const Vec<N> to_c = c.at - p;
  if (!b.is_line && !c.is_line) {
    const Vec<N> offset = left_normal(norm2(to_c) * to_b - norm2(to_b) * to_c);
    return {p, offset, sqrt(norm2(offset)), 2 * cross(to_b, to_c)};
  }
  const Vec<N>& normal = b.is_line ? b.normal : c.normal;
  const Vec<N>& q = b.is_line ? to_c : to_b;
  const N height = -dot(normal, b.is_line ? to_b : to_c);
  const auto [ahead, per] =
      b.is_line && c.is_line
          ? touch_before_line(height, -dot(c.normal, q), cross(c.normal, normal),
                              norm2(normal - c.normal))
          : touch_beside_point(height, cross(q, normal), dot(q, normal), norm2(q), b.is_line);
  const N rise = height * per;
  const N ahead2 = ahead * ahead;
  const N rise2 = rise * rise;
  return {p, (ahead2 - rise2) * normal - (2 * rise * ahead) * left_normal(normal), ahead2 + rise2,
          2 * rise * per};
}

/// The centre is equally high over all three lines, which is two linear equations. The radius is
/// negative where the three half-planes have no point in common.
template <class N>
Solution<N> solve_lines(const Support<N>& a, const Support<N>& b, const Support<N>& c) {
  const Vec<N> nb = b.normal - a.normal;
  const Vec<N> nc = c.normal - a.normal;
  const Vec<N> offset =
      left_normal(dot(c.normal, c.at - a.at) * nb - dot(b.normal, b.at - a.at) * nc);
  return {a.at, offset, dot(a.normal, offset), cross(nb, nc)};
}

/// Three features in counter-clockwise order, where no point lies on a line.
template <class N>
Solution<N> solve(const std::array<Support<N>, 3>& f) {
  for (std::size_t i = 0; i < 3; ++i) {
    if (!f[i].is_line) return solve_through(f[i].at, f[(i + 1) % 3], f[(i + 2) % 3]);
  }
  return solve_lines(f[0], f[1], f[2]);
}

/// The Bezier control point of the arc between two points of a parabola, which is where their
/// tangents meet. With the focus at the origin and h over the directrix, the parabola is
/// y = (x^2 / h - h) / 2, and its tangents at x = s and x = t meet at (s + t, s t / h - h) / 2.
///
/// `from` and `to` are the steps from the focus to the two points.
template <class N>
Vec<N> control_point(Point focus, Segment directrix, const Vec<N>& from, const Vec<N>& to) {
  const Vec<N> along = step<N>(directrix.start, directrix.end);
  const N s = exact::shortened(dot(along, from));
  const N t = exact::shortened(dot(along, to));
  const N height = cross(along, step<N>(directrix.start, focus));
  return Vec<N>(focus) +
         ((s + t) * along + (s * t / height - height) * left_normal(along)) / (2 * norm2(along));
}

}  // namespace nearfar::sites
