#include "build/lines/weighted/planes.hpp"

#include <cmath>
#include <string>

#include "nearfar/error.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar::lines {

using exact::DoubleDouble;
using exact::Interval;
using exact::Stage;
using exact::Vec;
using planar::Equation;

WeightedPlanes::WeightedPlanes(const Sites& sites, std::span<const Index> chosen)
    : sites_(sites),
      chosen_(chosen),
      scale_(sites.magnitude()),
      rounded_(2 * chosen.size()),
      precise_(chosen.size()) {
  for_each_index(chosen.size(), [&](std::size_t i) {
    const auto [normal, offset] = planar::equation<DoubleDouble>(sites_.line(chosen[i]));
    const DoubleDouble factor = 1 / sites_.divisor(chosen[i], normal);
    const auto& [slope, depth] = precise_[i] = {factor * normal, factor * offset};
    const auto interval = [](const DoubleDouble& a) { return Interval(a.estimate(), a.bound()); };
    const Equation<Interval> left{{interval(slope.x), interval(slope.y)}, interval(depth)};
    rounded_[2 * i] = left;
    rounded_[2 * i + 1] = {-left.normal, -left.offset};
  });
  rank_slopes();
}

/// A plane as a fraction, for formulas that divide nothing. Where weights differ by many powers of
/// ten, these also keep the light planes from swamping the heavy ones.
template <class N>
struct WeightedPlanes::Row {
  Equation<N> above;
  N below;  ///< positive
};

template <class N>
WeightedPlanes::Row<N> WeightedPlanes::row(Index plane) const {
  const Equation<N> left = planar::equation<N>(line(plane));
  return {plane % 2 == 0 ? left : Equation<N>{-left.normal, -left.offset},
          sites_.divisor(site(plane), left.normal)};
}

Point WeightedPlanes::way_up(Index plane) const {
  return (plane % 2 == 0 ? 1 : -1) * sites_.way_across(site(plane));
}

// In L1 and L-infinity, the slopes of one weight lie on a square: slope . way_up = 1 / weight.
bool WeightedPlanes::share_a_facet(Index a, Index b) const {
  return sites_.metric() != Metric::l2 && weight(a) == weight(b) && way_up(a) == way_up(b);
}

bool WeightedPlanes::are_parallel(Index a, Index b) const {
  return planar::compare_slopes(line(a), line(b)) == 0;
}

int WeightedPlanes::compare_slopes(Index a, Index b, bool by_x) const {
  const auto along = [by_x](const auto& v) { return by_x ? v.x : v.y; };
  const Interval lead = along(rounded_[a].normal) - along(rounded_[b].normal);
  if (std::abs(lead.value) > lead.bound()) return lead.value > 0 ? 1 : -1;
  if (weight(a) == weight(b) && a % 2 == b % 2 && are_parallel(a, b)) return 0;
  if (share_a_facet(a, b) && along(left_normal(way_up(a))) == 0) return 0;
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Row<N> p = row<N>(a);
    const Row<N> q = row<N>(b);
    return stage.sign(along(p.above.normal) * q.below - along(q.above.normal) * p.below);
  });
}

// A sort by the low ends of the intervals leaves only runs of overlapping ones to exact tests. The
// ends are moved out by twice the bound, which is at least u of the value and so covers their own
// rounding. A line through two very close points can overflow its interval, which then holds all.
void WeightedPlanes::rank_slopes() {
  struct Entry {
    double low;
    double high;
    Index plane;
  };
  Buffer<Entry> order(rounded_.size());
  for (Index plane = 0; plane < order.size(); ++plane) {
    const Interval x = rounded_[plane].normal.x;
    const double slack = 2 * std::max(x.bound(), exact::unit_roundoff * std::abs(x.value));
    order[plane] = std::isfinite(x.value + slack) ? Entry{x.value - slack, x.value + slack, plane}
                                                  : Entry{-HUGE_VAL, HUGE_VAL, plane};
  }
  sort_interruptibly(order, [](const Entry& a, const Entry& b) { return a.low < b.low; });

  ranks_.resize(order.size());
  Index rank = 0;
  const auto by = [this](bool by_x) {
    return [this, by_x](const Entry& a, const Entry& b) {
      return a.plane == b.plane ? 0 : compare_slopes(a.plane, b.plane, by_x);
    };
  };
  const auto add_slope = [&](std::span<Entry> equals) {
    for (const Entry& entry : equals) ranks_[entry.plane] = rank;
    ++rank;
  };
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    double reach = first->high;
    for (++last; last != order.end() && last->low <= reach; ++last)
      reach = std::max(reach, last->high);
    for_each_class(std::span(first, last), by(true),
                   [&](std::span<Entry> column) { for_each_class(column, by(false), add_slope); });
  }
}

Buffer<Index> WeightedPlanes::highest_of_each_slope() const {
  Buffer<Index> highest(std::size_t{std::ranges::max(ranks_)} + 1, no_index);
  for (Index plane = 0; plane < ranks_.size(); ++plane) {
    Index& best = highest[ranks_[plane]];
    if (best == no_index) {
      best = plane;
    } else if (line(plane) == line(best)) {
      if (site(plane) < site(best)) best = plane;
    } else {
      // The left plane of a line is the higher, the farther the line lies to the right.
      const int lead = planar::compare_offsets(line(plane), line(best)) * (plane % 2 == 0 ? 1 : -1);
      if (lead != 0 ? lead > 0 : site(plane) < site(best)) best = plane;
    }
  }
  return highest;
}

int WeightedPlanes::orientation(Index a, Index b, Index c) const {
  const Vec<Interval>& origin = rounded_[a].normal;
  const Interval area = cross(rounded_[b].normal - origin, rounded_[c].normal - origin);
  if (std::abs(area.value) > area.bound()) return area.value > 0 ? 1 : -1;
  if (a == b || b == c || c == a || (are_parallel(a, b) && are_parallel(a, c)) ||
      (share_a_facet(a, b) && share_a_facet(a, c)))
    return 0;
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Row<N> p = row<N>(a);
    const Row<N> q = row<N>(b);
    const Row<N> r = row<N>(c);
    return stage.sign(p.below * cross(q.above.normal, r.above.normal) +
                      q.below * cross(r.above.normal, p.above.normal) +
                      r.below * cross(p.above.normal, q.above.normal));
  });
}

int WeightedPlanes::passes_above(Index a, Index b, Index c, Index d) const {
  const Equation<Interval>& origin = rounded_[a];
  const Interval volume =
      determinant(rounded_[b] - origin, rounded_[d] - origin, rounded_[c] - origin);
  if (std::abs(volume.value) > volume.bound()) return volume.value > 0 ? 1 : -1;
  if (planar::are_concurrent({line(a), line(b), line(c), line(d)})) return 0;
  return exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Row<N> p = row<N>(a);
    const Row<N> q = row<N>(b);
    const Row<N> r = row<N>(c);
    const Row<N> s = row<N>(d);
    return stage.sign(planar::determinant<N>({p.above, q.above, r.above, s.above},
                                             {p.below, q.below, r.below, s.below}));
  });
}

// As `exact::power_test` for three in a row, with the offsets for heights.
int WeightedPlanes::passes_between(Index a, Index middle, Index b) const {
  return exact::decide([&]<class N>(Stage<N>& stage) {
    if constexpr (Stage<N>::seeks_shortcuts) {
      if (planar::are_concurrent({line(a), line(middle), line(b)})) return 0;
    }
    const Equation<N> origin = plane<N>(middle);
    const Equation<N> p = plane<N>(a) - origin;
    const Equation<N> q = plane<N>(b) - origin;
    const Vec<N> along = q.normal - p.normal;
    return stage.sign(p.offset * dot(q.normal, along) - q.offset * dot(p.normal, along));
  });
}

// Sum the three planes, each times the cross product of the other two slopes. The slopes cancel,
// which leaves the height times twice the area of their triangle equal to minus the determinant.
int WeightedPlanes::height_of_meeting(Index a, Index b, Index c) const {
  const Interval volume = determinant(rounded_[a], rounded_[b], rounded_[c]);
  if (std::abs(volume.value) > volume.bound()) return volume.value > 0 ? -1 : 1;
  if (planar::are_concurrent({line(a), line(b), line(c)})) return 0;
  const int of_left_planes = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    return stage.sign(determinant(planar::equation<N>(line(a)), planar::equation<N>(line(b)),
                                  planar::equation<N>(line(c))));
  });
  return (a + b + c) % 2 == 0 ? -of_left_planes : of_left_planes;
}

// The edge runs along the left normal of q - p, and p . that = q x p.
int WeightedPlanes::climb(Index left, Index right) const {
  return planar::compare_slopes(line(right), line(left)) * (left % 2 == right % 2 ? 1 : -1);
}

int WeightedPlanes::height_of_level_edge(Index a, Index b) const {
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Equation<N> p = plane<N>(a);
    const Equation<N> q = plane<N>(b);
    return stage.sign(dot(q.offset * p.normal - p.offset * q.normal, q.normal - p.normal));
  });
}

int WeightedPlanes::compare_heights(Index a, Index b, Point p) const {
  return exact::decide([&]<class N>(Stage<N>& stage) {
    const Equation<N> lead = plane<N>(a) - plane<N>(b);
    return stage.sign(dot(lead.normal, p) - lead.offset);
  });
}

WeightedPlanes::Meeting WeightedPlanes::meeting(Index a, Index b, Index c) const {
  // Differences from the flattest plane lose the least.
  if (weight(b) > weight(a)) std::swap(a, b);
  if (weight(c) > weight(a)) std::swap(a, c);
  if (height_of_meeting(a, b, c) == 0) return {crossing_of(a, are_parallel(a, b) ? c : b), 0};
  const double steepest = 1 / std::min({1.0, weight(b), weight(c)});
  const Meeting meeting = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    const Vec<N> point = meeting_point<N>(a, b, c);
    const Point at = stage.point(point, scale_);
    const Equation<N> flattest = plane<N>(a);
    const double radius = stage.radius(dot(flattest.normal, point) - flattest.offset, {},
                                       steepest * std::max(magnitude(at), scale_));
    return Meeting{at, topology::clear_radius(radius)};
  });
  if (!within_doubles(meeting.at) || std::isinf(meeting.radius))
    refuse_far_vertex({site(a), site(b), site(c)});
  return meeting;
}

Point WeightedPlanes::crossing_of(Index a, Index b) const {
  if (const std::optional<Point> given = planar::shared_point(line(a), line(b)))
    return *given + Point{0, 0};
  const Point at = exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
    return stage.point(crossing(planar::equation<N>(line(a)), planar::equation<N>(line(b))),
                       scale_);
  });
  if (!within_doubles(at)) refuse_far_vertex({site(a), site(b)});
  return at;
}

void WeightedPlanes::note_lines(topology::Draft& draft,
                                const std::function<Index(Index)>& plane_of) const {
  const auto is_open = [&](Index e) { return draft.half_edges[e].origin == no_index; };
  // A little more is taken to be far out, since a contraction may move a vertex by a rounding.
  const auto is_no_guide = [&](Index e) {
    return is_open(e) ||
           sites::is_far_out(draft.vertices[draft.half_edges[e].origin], 0.99 * scale_);
  };
  const auto rays = gather<topology::Ray>(draft.edge_count(), [&](Index edge, auto& found) {
    const Index e = 2 * edge;
    const bool needs_point = is_no_guide(e) && is_no_guide(e + 1);
    if (!needs_point && !is_open(e) && !is_open(e + 1)) return;
    const Index left = plane_of(e);
    const Index right = plane_of(e + 1);
    found.push_back(exact::decide_past_filter([&]<class N>(Stage<N>& stage) {
      const auto [normal, offset] = plane<N>(right) - plane<N>(left);
      return topology::Ray{
          edge, stage.direction(left_normal(normal)),
          needs_point ? stage.point(offset * normal / norm2(normal), scale_) : Point{}};
    }));
    if (within_doubles(found.back().through)) return;
    throw TooLarge("the edge between sites " + std::to_string(site(left)) + " and " +
                   std::to_string(site(right)) + " is too far out for a double");
  });
  draft.rays.assign(rays.begin(), rays.end());
}

}  // namespace nearfar::lines
