#include "planar/polygon_tree.hpp"

#include <algorithm>
#include <bit>
#include <climits>
#include <string>
#include <utility>

#include "exact/orientation.hpp"
#include "nearfar/error.hpp"
#include "support/vectors.hpp"

namespace nearfar::planar {

PolygonTree::PolygonTree(std::span<const Polygon> polygons) {
  for (Index polygon = 0; polygon < polygons.size(); ++polygon) {
    for (const Ring& ring : polygons[polygon].rings) {
      const Index ring_start = to_index(sides_.size());
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (!(std::abs(ring[i].x) <= 100 * max_coordinate &&
              std::abs(ring[i].y) <= 100 * max_coordinate)) {
          throw InvalidOption("corner " + std::to_string(i) + " of a ring of polygon " +
                              std::to_string(polygon) + " is not finite, or is beyond 1e100");
        }
        const Point next = ring[(i + 1) % ring.size()];
        if (next != ring[i] || i == 0) sides_.push_back({{ring[i], next}, polygon});
      }
      ring_starts_.resize(sides_.size(), ring_start);
    }
  }
  // The order of a ring keeps close sides together well enough.
  leaves_ = std::bit_ceil(sides_.size());
  boxes_.assign(2 * leaves_, empty_box);
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    for (std::size_t node = leaves_ + i; node > 0; node /= 2) {
      boxes_[node] = enclose(enclose(boxes_[node], sides_[i].segment.start), sides_[i].segment.end);
    }
  }
  add_strips();
}

// The coordinates of `along` are at most 1. The two products and their difference round, by under
// 4u of the magnitude of p, and the range takes 8u.
KeyRange PolygonTree::Strip::across_at(Point p) const {
  const double error = 8 * exact::unit_roundoff * magnitude(p) + exact::underflow_loss;
  return {cross(along, p) - error, cross(along, p) + error};
}

void PolygonTree::add_strips() {
  strips_.resize(leaves_);
  std::vector<Point> longest(2 * leaves_);
  for (std::size_t i = 0; i < sides_.size(); ++i)
    longest[leaves_ + i] = sides_[i].segment.end - sides_[i].segment.start;
  for (std::size_t node = leaves_ - 1; node > 0; --node) {
    longest[node] = std::ranges::max(longest[2 * node], longest[2 * node + 1], {}, magnitude);
    if (longest[node] != Point{}) strips_[node].along = unit(longest[node]);
  }
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    for (std::size_t node = (leaves_ + i) / 2; node > 0; node /= 2) {
      Strip& strip = strips_[node];
      for (const Point end : {sides_[i].segment.start, sides_[i].segment.end}) {
        const auto [low, high] = strip.across_at(end);
        strip.across = {std::min(strip.across.low, low), std::max(strip.across.high, high)};
      }
    }
  }
}

bool PolygonTree::may_meet(std::size_t node, std::span<const Point> corners) const {
  if (node >= leaves_) return true;
  const Strip& strip = strips_[node];
  return !std::ranges::all_of(corners, [&](Point p) {
    return strip.across_at(p).high < strip.across.low;
  }) && !std::ranges::all_of(corners, [&](Point p) {
    return strip.across_at(p).low > strip.across.high;
  });
}

// A node's sides are the end of one ring, some whole rings, and the start of another. Seen from a
// point outside their convex hull, a ray crosses the whole rings an even number of times, and each
// of the two chains as often as its chord, modulo 2.
std::array<PolygonTree::Side, 2> PolygonTree::shortcuts(std::size_t node) const {
  const auto levels = std::bit_width(leaves_) - std::bit_width(node);
  const std::size_t first = (node << levels) - leaves_;
  const std::size_t last = std::min(first + (std::size_t{1} << levels), sides_.size()) - 1;
  const Point start = sides_[first].segment.start;
  const auto joint = [&](std::size_t side) {
    return ring_starts_[first] == ring_starts_[last] ? start
                                                     : sides_[ring_starts_[side]].segment.start;
  };
  return {Side{{start, joint(first)}, sides_[first].polygon},
          Side{{joint(last), sides_[last].segment.end}, sides_[last].polygon}};
}

bool PolygonTree::contains(Point p) const {
  long steps = LONG_MAX;
  return contains(p, steps);
}

std::optional<bool> PolygonTree::plainly_contains(Box box) const {
  long steps = 800;  // about what the overlay takes for a cell
  if (meets(box, steps)) return std::nullopt;
  const bool inside = contains(box.low, steps);
  return steps < 0 ? std::nullopt : std::optional(inside);
}

bool PolygonTree::meets(Box box, long& steps) const {
  bool found = false;
  search(
      std::array{box.low, Point{box.high.x, box.low.y}, box.high, Point{box.low.x, box.high.y}},
      [&](Box other) { return !found && --steps >= 0 && overlap(box, other); },
      [&](const Side& side) { found = line_meets(side.segment, box); });
  return found;
}

// The sides come in the order of their polygons.
bool PolygonTree::contains(Point p, long& steps) const {
  bool found = false;
  bool odd = false;
  Index polygon = no_index;
  const auto count = [&](const Side& side) {
    if (std::exchange(polygon, side.polygon) != side.polygon) found |= odd;
    const auto [a, b] = side.segment;
    const int turn = exact::orientation(a, b, p);
    found |= turn == 0 && overlap(enclose({a, a}, b), {p, p});
    odd ^= (a.y <= p.y) != (b.y <= p.y) && (turn > 0) == (a.y < b.y);
  };
  const auto enters = [&](std::size_t node) {
    if (found || --steps < 0 || !overlap(boxes_[node], {p, {HUGE_VAL, p.y}})) return false;
    if (node >= leaves_ || (boxes_[node].low.x <= p.x && may_meet(node, {&p, 1}))) return true;
    std::ranges::for_each(shortcuts(node), count);
    return false;
  };
  descend(enters, count);
  return found || odd;
}

}  // namespace nearfar::planar
