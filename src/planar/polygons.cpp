#include "planar/polygons.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "exact/orientation.hpp"
#include "planar/overlay.hpp"
#include "planar/parts.hpp"

namespace nearfar::planar {
namespace {

/// Two segments whose boxes overlap meet unless one has both ends on one side of the other.
bool sides_meet(const Point* s, const Point* t) {
  const auto straddles = [](const Point* a, const Point* line) {
    return exact::orientation(line[0], line[1], a[0]) *
               exact::orientation(line[0], line[1], a[1]) <=
           0;
  };
  return straddles(s, t) && straddles(t, s);
}

/// For a short closed ring, comparing runs of sides by their boxes is quicker than a sweep. Where
/// two sides that follow each other overlap, some two that do not follow each other meet as well.
bool is_short_and_simple(const Ring& ring) {
  constexpr std::size_t run = 8;
  constexpr std::size_t most = 512;
  const std::size_t count = ring.size() - 1;
  if (count < 4 || count > most) return false;
  std::array<Box, most> boxes;
  std::array<Box, most / run> runs;
  for (std::size_t i = 0; i < count; ++i) {
    boxes[i] = enclose({ring[i], ring[i]}, ring[i + 1]);
    runs[i / run] = i % run == 0 ? boxes[i] : enclose(runs[i / run], ring[i + 1]);
  }
  const auto runs_meet = [&](std::size_t first, std::size_t second) {
    for (std::size_t i = first; i < std::min(first + run, count); ++i) {
      if (!overlap(boxes[i], runs[second / run])) continue;
      const std::size_t end = std::min(second + run, i == 0 ? count - 1 : count);
      for (std::size_t k = std::max(second, i + 2); k < end; ++k) {
        if (overlap(boxes[i], boxes[k]) && sides_meet(&ring[i], &ring[k])) return true;
      }
    }
    return false;
  };
  for (std::size_t first = 0; first < count; first += run) {
    for (std::size_t second = first; second < count; second += run) {
      if (overlap(runs[first / run], runs[second / run]) && runs_meet(first, second)) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Polygon> polygons_inside(std::vector<Ring> rings, std::size_t max_memory,
                                     const PolygonTree* clip) {
  Box box = empty_box;
  std::size_t count = 0;
  for (Ring& ring : rings) {
    if (!ring.empty()) ring.push_back(ring.front());
    ring.erase(std::ranges::unique(ring).begin(), ring.end());
    for (const Point corner : ring) box = enclose(box, corner);
    count += ring.size();
  }
  std::vector<Polygon> polygons;
  if (!(box.low.x < box.high.x && box.low.y < box.high.y)) return polygons;
  if (clip == nullptr && rings.size() == 1 && is_short_and_simple(rings[0]) &&
      is_counter_clockwise(std::span(rings[0]).subspan(1))) {
    polygons.push_back({std::move(rings)});
    return polygons;
  }
  std::vector<Border> borders;
  borders.reserve(count);
  for (const Ring& ring : std::exchange(rings, {})) {
    for (std::size_t i = 1; i < ring.size(); ++i)
      borders.push_back({{ring[i - 1], ring[i]}, 0, outside});
  }
  for (CellPart& part : parts_of(*overlay(std::move(borders), box, {clip}, max_memory)))
    polygons.push_back(std::move(part.polygon));
  return polygons;
}

}  // namespace nearfar::planar
