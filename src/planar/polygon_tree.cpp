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
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (!(std::abs(ring[i].x) <= 100 * max_coordinate &&
              std::abs(ring[i].y) <= 100 * max_coordinate)) {
          throw InvalidOption("corner " + std::to_string(i) + " of a ring of polygon " +
                              std::to_string(polygon) + " is not finite, or is beyond 1e100");
        }
        const Point next = ring[(i + 1) % ring.size()];
        if (next != ring[i] || i == 0) sides_.push_back({{ring[i], next}, polygon});
      }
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
  search([&](Box other) { return !found && --steps >= 0 && overlap(box, other); },
         [&](const Side& side) { found = line_meets(side.segment, box); });
  return found;
}

// The sides come in the order of their polygons.
bool PolygonTree::contains(Point p, long& steps) const {
  bool found = false;
  bool odd = false;
  Index polygon = no_index;
  search([&](Box box) { return !found && --steps >= 0 && overlap(box, {p, {HUGE_VAL, p.y}}); },
         [&](const Side& side) {
           if (std::exchange(polygon, side.polygon) != side.polygon) found = odd;
           const auto [a, b] = side.segment;
           const int turn = exact::orientation(a, b, p);
           found |= turn == 0 && std::min(a.x, b.x) <= p.x;
           odd ^= (a.y <= p.y) != (b.y <= p.y) && (turn > 0) == (a.y < b.y);
         });
  return found || odd;
}

}  // namespace nearfar::planar
