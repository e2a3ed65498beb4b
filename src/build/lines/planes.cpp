#include "build/lines/planes.hpp"

#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace nearfar::lines {
namespace {

using exact::DoubleDouble;
using exact::Stage;
using exact::Vec;

template <class N>
Equation<N> with_unit_normal(const Line& line) {
  const Equation<N> given = planar::equation<N>(line);
  const N per_length = 1 / sqrt(norm2(given.normal));
  return {per_length * given.normal, per_length * given.offset};
}

/// Whether its numbers have no more digits than a float holds.
bool is_short(const Line& line) {
  return std::ranges::all_of(line.numbers(), [](double number) {
    return std::bit_cast<std::uint64_t>(number) % (1U << 29) == 0;
  });
}

}  // namespace

Planes::Planes(std::span<const Line> lines, std::span<const Index> sites, double scale)
    : lines_(lines),
      sites_(sites),
      scale_(scale),
      offset_error_(80 * exact::unit_roundoff * scale + exact::underflow_loss),
      has_short_line_(std::ranges::any_of(lines, is_short)),
      rounded_(2 * sites.size()),
      precise_(sites.size()) {
  for_each_index(sites.size(), [&](std::size_t i) {
    __builtin_prefetch(&lines[sites[std::min(i + 8, sites.size() - 1)]]);
    const Line& line = lines[sites[i]];
    const Point normal = left_normal(unit(planar::forward(line)));
    rounded_[2 * i] = {normal, dot(normal, line.point())};
    rounded_[2 * i + 1] = {-normal, -rounded_[2 * i].offset};
    precise_[i] = with_unit_normal<DoubleDouble>(line);
  });
}

template <class N>
Equation<N> Planes::plane(Index index) const {
  Equation<N> left;
  if constexpr (std::is_same_v<N, DoubleDouble>) {
    left = precise_[index / 2];
  } else if constexpr (std::is_same_v<N, exact::Interval>) {
    const auto interval = [](const DoubleDouble& a) { return N(a.estimate(), a.bound()); };
    const auto& [normal, offset] = precise_[index / 2];
    left = {{interval(normal.x), interval(normal.y)}, interval(offset)};
  } else {
    left = with_unit_normal<N>(line(index));
  }
  return index % 2 == 0 ? left : Equation<N>{-left.normal, -left.offset};
}

// An Interval would keep the guarantee too. But where lines are given by short numbers, their
// vertices often are short, and DoubleDouble gives 1 where doubles give 0.9999999999999998.
template <class Formula>
Point Planes::construct(const Formula& formula) const {
  return has_short_line_ ? exact::decide_past_filter(formula) : exact::decide(formula);
}

template <class N>
N Planes::determinant_of_lengths(const std::array<Index, 4>& planes) const {
  std::array<Equation<N>, 4> rows;
  std::array<N, 4> lengths;
  for (std::size_t i = 0; i < 4; ++i) {
    rows[i] = planar::equation<N>(line(planes[i]));
    if (planes[i] % 2 != 0) rows[i] = {-rows[i].normal, -rows[i].offset};
    lengths[i] = sqrt(norm2(rows[i].normal));
  }
  return determinant(rows, lengths);
}

int Planes::passes_above_near_tie(Index a, Index b, Index c, Index d) const {
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    if constexpr (std::is_same_v<N, DoubleDouble>) {
      const Equation<N> origin = plane<N>(a);
      return stage.sign(
          determinant(plane<N>(b) - origin, plane<N>(d) - origin, plane<N>(c) - origin));
    } else {
      return stage.sign(determinant_of_lengths<N>({a, b, c, d}));
    }
  });
}

bool Planes::are_nearly_parallel(Index a, Index b) const {
  return magnitude(rounded_[a].normal - rounded_[b].normal) < 0x1p-24;
}

// The difference of two close normals p and q has a loose direction. It is also the normal of p + q
// times (p x q) / (1 + p . q), and in that form only the offset is loose.
template <class N>
Equation<N> Planes::bisector(Index a, Index b) const {
  const Equation<N> p = plane<N>(a);
  const Equation<N> q = plane<N>(b);
  if (!std::is_same_v<N, DoubleDouble> || !are_nearly_parallel(a, b)) return q - p;
  return {left_normal(p.normal + q.normal),
          (q.offset - p.offset) * (1 + dot(p.normal, q.normal)) / cross(p.normal, q.normal)};
}

// The radius is first taken at the rounded point. Its coordinates are within 64u of `size`, so a
// plane of slope 1 moves by at most 91u size, and the evaluation may add 4u size: 95u of the 128u
// that a Diagram allows. A radius above 2^-44 size = 512u size is then surely not zero. A smaller
// one is zero just where the three lines meet, and else is computed from the unrounded point.
Planes::Meeting Planes::meeting(Index a, Index b, Index c) const {
  const Point found = construct([&]<class N>(Stage<N>& stage) {
    const Index mate = are_nearly_parallel(b, c) ? b : a;
    return stage.point(crossing(bisector<N>(a, b), bisector<N>(mate, c)), scale_);
  });
  const Point at = held_in_doubles(found, {site(a), site(b), site(c)});
  const Equation<DoubleDouble>& first = precise_[a / 2];
  const DoubleDouble height = dot(first.normal, at) - first.offset;
  const double size = std::max({magnitude(at), scale_, 0x1p-1022});
  const double radius = std::abs(height.estimate());
  if (radius > 0x1p-44 * size && height.bound() < 0x1p-51 * size) return {at, radius};

  if (planar::are_concurrent({line(a), line(b), line(c)})) {
    return {crossing_of(a, planar::compare_slopes(line(a), line(b)) != 0 ? b : c), 0};
  }
  return {at, exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
            const Equation<N> origin = plane<N>(a);
            const Vec<N> point = crossing(plane<N>(b) - origin, plane<N>(c) - origin);
            return topology::clear_radius(
                stage.radius(dot(origin.normal, point) - origin.offset, at, size));
          })};
}

Point Planes::crossing_of(Index a, Index b) const {
  if (const std::optional<Point> given = planar::shared_point(line(a), line(b)))
    return *given + Point{0, 0};
  const Point at = construct([&]<class N>(Stage<N>& stage) {
    return stage.point(crossing(plane<N>(a), plane<N>(b)), scale_);
  });
  return held_in_doubles(at, {site(a), site(b)});
}

// For unit normals p and q, the edge is parallel both to p + q and to the normal of q - p. The
// longer of those is at least sqrt(2) long, with each coordinate off by 15.5u, so its angle is good
// to 16u. Which way p + q points follows from p x q. That is off by 2 * 6.75u + 2u; where it is
// within 120u of zero, the exact slopes decide.
topology::Ray Planes::ray(Index edge, Index left, Index right) const {
  const Point p = rounded_[left].normal;
  const Point q = rounded_[right].normal;
  if (dot(p, q) <= 0) {
    return {edge, left_normal(q - p) + Point{0, 0},
            midpoint(line(left).point(), line(right).point())};
  }
  double turn = cross(p, q);
  if (std::abs(turn) < 4 * normal_error) {
    turn = planar::compare_slopes(line(left), line(right)) * (left % 2 == right % 2 ? 1 : -1);
  }
  return {edge, (turn > 0 ? -1 : 1) * (p + q) + Point{0, 0}, {}};
}

}  // namespace nearfar::lines
