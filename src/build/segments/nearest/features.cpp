#include "build/segments/nearest/features.hpp"

#include <algorithm>
#include <utility>

#include "exact/orientation.hpp"
#include "support/limits.hpp"
#include "topology/draft.hpp"

namespace nearfar::segments {

Features::Features(Arrangement arrangement)
    : arrangement_(std::move(arrangement)),
      first_subsegment_(to_index(arrangement_.nodes.size()) + 1) {
  normals_.reserve(arrangement_.subsegments.size());
  for (const Subsegment& subsegment : arrangement_.subsegments) {
    const Node& from = arrangement_.nodes[subsegment.from];
    const Node& to = arrangement_.nodes[subsegment.to];
    // Exact nodes lie on the source's line, and are close at hand in memory.
    const bool rounded = from.is_rounded() || to.is_rounded();
    const Segment line =
        rounded ? arrangement_.geometry.line(subsegment.source) : Segment{from.at, to.at};
    normals_.push_back(left_normal(unit(line.end - line.start)));
  }
}

Segment Features::facing(Label a) const {
  const auto [start, end] = arrangement_.geometry.line(subsegment(a).source);
  return a % 2 == 0 ? Segment{start, end} : Segment{end, start};
}

Segment Features::leaving(Label a, Label end) const {
  NEARFAR_ASSERT(ends_at(a, end));
  return facing(2 * subsegment(a).from == end ? a & ~1U : a | 1U);
}

Features::Joint Features::joint(const Trio& trio) const {
  for (int i = 0; i < 3; ++i) {
    if (!is_node(trio[i])) continue;
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    if (ends_at(trio[j], trio[i])) return {i, j, k, ends_at(trio[k], trio[i])};
    if (ends_at(trio[k], trio[i])) return {i, k, j, false};
  }
  return {};
}

template <class N>
Support<N> Features::feature(Label a) const {
  if (is_node(a)) return Support<N>::point(arrangement_.geometry.position<N>(node(a)));
  if constexpr (std::is_same_v<N, Interval>) {
    const Point normal = (a % 2 == 0 ? 1 : -1) * normals_[a / 2 - first_subsegment_];
    // The floor covers underflow in the normal. It is high enough that products of two errors are
    // not subnormal, which would be slow.
    const auto coordinate = [](double value) {
      return Interval(value, exact::unit_vector_error * std::abs(value) + 0x1p-400);
    };
    return {arrangement_.geometry.position<N>(arrangement_.nodes[subsegment(a).from]),
            {coordinate(normal.x), coordinate(normal.y)},
            true};
  } else {
    const auto [start, end] = facing(a);
    return Support<N>::left_of(start, end);
  }
}

template <class N>
TangentCircle<N> Features::circle(const Trio& trio) const {
  const Joint shared = joint(trio);
  if (shared.node < 0) {
    return sites::solve<N>({feature<N>(trio[0]), feature<N>(trio[1]), feature<N>(trio[2])})
        .circle();
  }
  const Vec<N> p = arrangement_.geometry.position<N>(node(trio[shared.node]));
  if (shared.of_both) return {p, 0.0};
  return solve_along(p, feature<N>(trio[shared.subsegment]).normal, feature<N>(trio[shared.other]))
      .circle();
}
template TangentCircle<DoubleDouble> Features::circle(const Trio&) const;
template TangentCircle<exact::Real> Features::circle(const Trio&) const;

[[gnu::flatten]] Disk Features::estimate(const Trio& trio) const {
  if (is_infinite(trio)) return {{0, 0}, 0, exact::unbounded};
  const auto [center, radius] = circle<Interval>(trio);
  if (!(center.x.error + center.y.error + radius.error < exact::unbounded))
    return {{0, 0}, 0, exact::unbounded};
  return {{center.x.value + 0.0, center.y.value + 0.0},
          radius.value == 0 && radius.error == 0 ? 0 : topology::clear_radius(radius.value),
          std::max({center.x.bound(), center.y.bound(), radius.bound()})};
}

Disk Features::measure(const Trio& trio, double scale) const {
  NEARFAR_ASSERT(!is_infinite(trio));
  Disk disk = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const TangentCircle<N> found = circle<N>(trio);
    const Point center = stage.point(found.center, scale);
    return Disk{center, stage.radius(found.radius, center, std::max(scale, magnitude(center))), 0};
  });
  disk.radius = joint(trio).of_both ? 0 : topology::clear_radius(disk.radius);
  if (!within_doubles(disk.center)) {
    // A crossing has only vertices of radius 0, so an exact node here is the end of a segment.
    const auto site = [&](Label a) {
      if (is_subsegment(a)) return subsegment(a).source;
      return node(a).is_rounded() ? node(a).first : node(a).first / 2;
    };
    refuse_far_vertex({site(trio[0]), site(trio[1]), site(trio[2])});
  }
  disk.error = exact::accuracy * std::max({scale, magnitude(disk.center), disk.radius}) +
               exact::underflow_loss;
  return disk;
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
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    return stage.is_zero(circle<N>(a).center - circle<N>(b).center);
  });
}

std::optional<Point> Features::control(Label focus, Label directrix, const Disk& from,
                                       const Disk& to, double scale) const {
  const Node& start = arrangement_.nodes[subsegment(directrix).from];
  const Node& end = arrangement_.nodes[subsegment(directrix).to];
  const Segment line =
      start.is_rounded() || end.is_rounded() ? facing(directrix) : Segment{start.at, end.at};
  Stage<Interval> stage;
  const Point point =
      stage.point(control_point(arrangement_.geometry.position<Interval>(node(focus)), line,
                                from.interval().center, to.interval().center),
                  scale);
  return stage.sure() ? std::optional(point) : std::nullopt;
}

Point Features::control(Label focus, Label directrix, const Trio& from, const Trio& to,
                        double scale) const {
  const Segment line = facing(directrix);
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Vec<N> at = arrangement_.geometry.position<N>(node(focus));
    return stage.point(control_point(at, line, circle<N>(from).center, circle<N>(to).center),
                       scale);
  });
}

}  // namespace nearfar::segments
