// From the two ends of a spine to its centreline.
#include <algorithm>
#include <utility>

#include "derive/skeleton/results.hpp"
#include "derive/skeleton/spine.hpp"

namespace nearfar::derive {
namespace {

/// The ends by which it leaves one node after another.
using Way = std::vector<Index>;

/// The way from an end on, with the same part of the boundary on its left, until it is back.
Way loop_from(const Axis& axis, const Junctions& junctions, Index first) {
  Way loop{first};
  std::vector<bool> is_used(axis.links.size());
  const auto goes_on = [&](Index end) {
    return !is_used[end / 2] && axis.left_of(end) == axis.left_of(first) &&
           axis.left_of(twin(end)) != axis.left_of(first);
  };
  while (axis.node_of(twin(loop.back())) != axis.node_of(first)) {
    is_used[loop.back() / 2] = true;
    const std::span<const Index> choices = junctions.at(axis.node_of(twin(loop.back())));
    const auto next = std::ranges::find_if(choices, goes_on);
    NEARFAR_ASSERT(next != choices.end());
    loop.push_back(*next);
  }
  return loop;
}

bool runs_counter_clockwise(const Axis& axis, const Way& loop) {
  const auto step_to = [&](Index end) {
    return axis.nodes[axis.node_of(end)].at - axis.nodes[axis.node_of(loop[0])].at;
  };
  double extent = 0x1p-1000;
  for (const Index end : loop) extent = std::max(extent, magnitude(step_to(end)));
  double area = 0;
  for (const Index end : loop) area += cross(1 / extent * step_to(end), step_to(twin(end)));
  return area > 0;
}

/// The loop round a hole on which both ends lie, or none. With a hole on its left, and not the
/// outline, a loop runs counter-clockwise. It starts at its least point.
Way loop_through_ends(const Spine& spine, const Junctions& junctions) {
  const Axis& axis = spine.axis();
  for (const Index first : junctions.at(spine.ends()[0])) {
    if (axis.left_of(first) == axis.left_of(twin(first))) continue;
    Way loop = loop_from(axis, junctions, first);
    const auto node_of = [&](Index end) { return axis.node_of(end); };
    if (std::ranges::count(loop, spine.ends()[1], node_of) == 0 ||
        !runs_counter_clockwise(axis, loop))
      continue;
    std::ranges::rotate(loop, std::ranges::min_element(loop, precedes, [&](Index end) {
                          return spine.is_further(node_of(end)) ? Point{HUGE_VAL, 0}
                                                                : axis.nodes[node_of(end)].at;
                        }));
    return loop;
  }
  return {};
}

/// Leaves out the further nodes within the way, and points that repeat.
AxisPath path_along(const Spine& spine, const Way& way) {
  const Axis& axis = spine.axis();
  Index last = axis.node_of(way.front());
  AxisPath path{{axis.nodes[last].at}, {axis.nodes[last].radius}, {}};
  for (const Index end : way) {
    const Index node = axis.node_of(twin(end));
    if (spine.is_further(node) && end != way.back()) continue;
    const bool is_whole = !spine.is_further(std::exchange(last, node)) && !spine.is_further(node);
    if (axis.nodes[node].at == path.points.back()) continue;
    path.points.push_back(axis.nodes[node].at);
    path.radii.push_back(axis.nodes[node].radius);
    path.controls.push_back(is_whole ? axis.links[end / 2].control : std::nullopt);
  }
  return path;
}

/// Where a ray from inside first meets the sides. Each hit is a point of its side, however flat
/// the angle is.
std::optional<Point> first_hit(Point start, Point direction, std::span<const Segment> sides) {
  std::optional<Point> first;
  const auto along = [&](Point p) { return dot(p - start, direction); };
  for (const auto& [a, b] : sides) {
    const double left = cross(direction, a - start);
    const double right = cross(direction, b - start);
    if (std::min(left, right) > 0 || std::max(left, right) < 0 || left == right) continue;
    const Point hit = right == 0 ? b : a + left / (left - right) * (b - a);
    if (along(hit) > 0 && (!first || along(hit) < along(*first))) first = hit;
  }
  return first;
}

void reverse(AxisPath& path) {
  std::ranges::reverse(path.points);
  std::ranges::reverse(path.radii);
  std::ranges::reverse(path.controls);
}

// In a round end the last links are tiny and point anywhere. So the direction is taken from a
// little way back.
void extend_last_end(AxisPath& path, std::span<const Segment> sides, double tolerance) {
  const Point end = path.points.back();
  const double baseline = std::max(tolerance, path.radii.back() / 8);
  const auto behind = std::find_if(path.points.rbegin() + 1, path.points.rend() - 1,
                                   [&](Point p) { return length(end - p) > baseline; });
  if (*behind == end) return;
  const std::optional<Point> hit = first_hit(end, unit(end - *behind), sides);
  if (!hit) return;  // it is on the outline already, to within rounding
  path.points.push_back(*hit + Point{0, 0});
  path.radii.push_back(0);
  path.controls.emplace_back();
}

}  // namespace

AxisPath centerline_of(Axis whole, double tolerance, bool extend) {
  const Spine spine(std::move(whole));
  const Axis& axis = spine.axis();
  auto [first, last] = spine.ends();
  if (precedes(axis.nodes[last].at, axis.nodes[first].at)) std::swap(first, last);
  const Junctions junctions(axis);
  const ShortestWays ways(axis, junctions, last, first);
  if (ways.distances[first] <= tolerance) {
    const auto [at, radius] =
        std::ranges::max(axis.nodes[first], axis.nodes[last], {}, &Axis::Node::radius);
    return {{at}, {radius}, {}};
  }
  if (const Way loop = loop_through_ends(spine, junctions); !loop.empty())
    return path_along(spine, loop);

  Way way;
  for (Index node = first; node != last; node = axis.node_of(twin(way.back())))
    way.push_back(ways.way_back[node]);
  AxisPath path = path_along(spine, way);
  for (int end = 0; extend && path.points.size() > 1 && end < 2; ++end) {
    extend_last_end(path, axis.sides, tolerance);
    reverse(path);
  }
  return path;
}

}  // namespace nearfar::derive
