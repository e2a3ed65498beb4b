#include "derive/fit/tiles.hpp"

#include <algorithm>

#include "nearfar/control.hpp"
#include "support/vectors.hpp"

namespace nearfar::derive {
namespace {

double rim_count(const std::vector<Corners>& rings) {
  double count = 0;
  for (const Corners& ring : rings)
    count += static_cast<double>(std::ranges::count(ring, rim, &Corner::side));
  return count;
}

double area_within(const std::vector<Corners>& rings, Point origin) {
  double area = 0;
  for (const Corners& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      area += cross(ring[i].at - origin, ring[(i + 1) % ring.size()].at - origin);
  }
  return area / 2;
}

/// Joins seams that follow each other along one line, or their corners would pile up.
void straighten(Corners& ring) {
  std::size_t kept = 0;
  for (const Corner corner : ring) {
    while (kept >= 2 && ring[kept - 2].side == seam && ring[kept - 1].side == seam) {
      const Point a = ring[kept - 2].at;
      const Point b = ring[kept - 1].at;
      if (!(a.x == b.x && b.x == corner.at.x) && !(a.y == b.y && b.y == corner.at.y)) break;
      --kept;
    }
    ring[kept++] = corner;
  }
  ring.resize(kept);
}

}  // namespace

void cut(const Corners& ring, const HalfPlane& half, Corners& kept) {
  kept.clear();
  if (ring.empty()) return;
  const auto height = [&](Point p) { return dot(half.normal, p - half.through) - half.offset; };
  double first = height(ring[0].at);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Corner& from = ring[i];
    const Point to = ring[i + 1 == ring.size() ? 0 : i + 1].at;
    const double second = height(to);
    if (first <= 0) kept.push_back(from);
    if ((first <= 0) != (second <= 0)) {
      Point at = std::abs(first) < std::abs(second)
                     ? from.at + first / (first - second) * (to - from.at)
                     : to + second / (second - first) * (from.at - to);
      if (half.name == seam) (half.normal.x == 0 ? at.y = half.through.y : at.x = half.through.x);
      kept.push_back({at, first <= 0 ? half.name : from.side});
    }
    first = second;
  }
}

Corners corners_round(Box box) {
  return {{box.low, seam},
          {{box.high.x, box.low.y}, seam},
          {box.high, seam},
          {{box.low.x, box.high.y}, seam}};
}

Tile::Tile(Box whole, const std::vector<Polygon>& polygons, std::size_t cell_count) : box(whole) {
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon.rings) {
      Corners& corners = rings.emplace_back(ring.size() - 1);
      for (std::size_t i = 0; i < corners.size(); ++i) corners[i] = {ring[i], rim};
    }
  }
  divide(static_cast<double>(cell_count), 1, 0);
}

HalfPlane Tile::side_of(std::size_t half) const {
  const Point size = box.high - box.low;
  return {(half == 0 ? 1 : -1) * (size.x >= size.y ? Point{1, 0} : Point{0, 1}),
          midpoint(box.low, box.high)};
}

// A side that crosses a cut is in both halves. Among many long sides that gains nothing, so it
// stops once their number has grown 16-fold.
void Tile::divide(double cell_count, double growth, int depth) {
  constexpr double few = 16;
  check_interrupt();
  const double count = rim_count(rings);
  if (count == 0) {
    const Point size = box.high - box.low;
    cover = area_within(rings, box.low) > size.x * size.y / 2 ? Cover::full : Cover::empty;
    rings = {};
    return;
  }
  cover = Cover::rings;
  if ((count <= few && cell_count <= few) || growth > 16 || depth == 60) return;
  cover = Cover::halves;
  double total = 0;
  for (const std::size_t half : {0U, 1U}) {
    const HalfPlane side = side_of(half);
    Tile& tile = halves.emplace_back(box);
    Point& moved = half == 0 ? tile.box.high : tile.box.low;
    side.normal.x == 0 ? moved.y = side.through.y : moved.x = side.through.x;
    Corners kept;
    for (const Corners& ring : rings) {
      cut(ring, side, kept);
      straighten(kept);
      if (kept.size() > 2) tile.rings.push_back(kept);
    }
    total += rim_count(tile.rings);
  }
  rings = {};
  for (Tile& tile : halves)
    tile.divide(cell_count / 2, count <= few ? growth : growth * total / count, depth + 1);
}

}  // namespace nearfar::derive
