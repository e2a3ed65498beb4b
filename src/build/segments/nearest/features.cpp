#include "build/segments/nearest/features.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/parallel.hpp"

namespace nearfar::segments {

Features::Features(Arrangement arrangement)
    : arrangement_(std::move(arrangement)),
      first_subsegment_(to_index(arrangement_.nodes.size()) + 1),
      carriers_(arrangement_.subsegments.size() + 1),
      has_rounded_node_(std::ranges::any_of(arrangement_.nodes, &Node::is_rounded)) {
  carriers_[0] = {{}, no_index, no_index};
  for_each_index(arrangement_.subsegments.size(), [&](std::size_t i) {
    carriers_[i + 1] = {
        {}, 2 * arrangement_.subsegments[i].from, 2 * arrangement_.subsegments[i].to};
    const auto [start, end] = facing(left_of(to_index(i)));
    carriers_[i + 1].normal = left_normal(unit(end - start));
  });
}

Segment Features::source(Label a) const {
  const auto [start, end] = arrangement_.geometry.line(subsegment(a).source);
  return a % 2 == 0 ? Segment{start, end} : Segment{end, start};
}

// Exact nodes lie on the source's line, and are close at hand in memory.
Segment Features::facing(Label a) const {
  NEARFAR_ASSERT(is_subsegment(a));
  const std::array ends{&node(carrier(a).from), &node(carrier(a).to)};
  if (ends[0]->is_rounded() || ends[1]->is_rounded()) return source(a);
  return {ends[a % 2]->at, ends[1 - a % 2]->at};
}

Segment Features::leaving(Label a, Label end) const {
  NEARFAR_ASSERT(ends_at(a, end));
  return facing((a & ~1U) + static_cast<Label>(carrier(a).from != end));
}

Features::Joint Features::joint(const Trio& trio) const {
  // Two bits for each place: whether the next feature ends at the one there, and whether the last.
  unsigned ends = 0;
  for (unsigned i = 0; i < 3; ++i) {
    ends |= static_cast<unsigned>(ends_at(trio[(i + 1) % 3], trio[i])) << (2 * i);
    ends |= static_cast<unsigned>(ends_at(trio[(i + 2) % 3], trio[i])) << (2 * i + 1);
  }
  if (ends == 0) return {};
  static constexpr std::array<Joint, 6> joints{
      {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}};
  Joint found = joints[static_cast<std::size_t>(std::countr_zero(ends))];
  found.of_both = (ends >> (2 * found.node) & 3U) == 3;
  return found;
}

template <class N>
Support<N> Features::feature(Label a) const {
  if (is_node(a)) return Support<N>::point(arrangement_.geometry.position<N>(node(a)));
  if constexpr (std::is_same_v<N, Interval>) {
    const auto [x, y] = normal(a);
    // The floor covers underflow in the normal. It is high enough that products of two errors are
    // not subnormal, which would be slow.
    const auto coordinate = [](double value) {
      return Interval(value, exact::unit_vector_error * std::abs(value) + 0x1p-400);
    };
    return {arrangement_.geometry.position<N>(node(carrier(a).from)),
            {coordinate(x), coordinate(y)},
            true};
  } else {
    const auto [start, end] = source(a);
    return Support<N>::left_of(start, end);
  }
}

template Support<Interval> Features::feature(Label) const;
template Support<DoubleDouble> Features::feature(Label) const;
template Support<exact::BigFloat> Features::feature(Label) const;
template Support<exact::Real> Features::feature(Label) const;

template <class N>
Solution<N> Features::solution(const Trio& trio) const {
  const Joint shared = joint(trio);
  if (shared.node < 0)
    return sites::solve<N>({feature<N>(trio[0]), feature<N>(trio[1]), feature<N>(trio[2])});
  const Vec<N> p = arrangement_.geometry.position<N>(node(trio[shared.node]));
  if (shared.of_both) return {p, {}, 0.0, 1.0};
  return solve_along(p, feature<N>(trio[shared.subsegment]).normal, feature<N>(trio[shared.other]));
}
template Solution<Interval> Features::solution(const Trio&) const;
template Solution<DoubleDouble> Features::solution(const Trio&) const;
template Solution<exact::BigFloat> Features::solution(const Trio&) const;
template Solution<exact::Real> Features::solution(const Trio&) const;

}  // namespace nearfar::segments
