// Most cells of points are plainly valid and clear of the window's edge. Those are settled, and are
// copied from the diagram as they are. All others go through one overlay together.
#include "nearfar/cells.hpp"

#include <algorithm>
#include <cstdint>

#include "derive/cells/borders.hpp"
#include "derive/cells/rounding.hpp"
#include "derive/face_order.hpp"
#include "derive/window.hpp"
#include "exact/orientation.hpp"
#include "support/buffer.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

struct Settlement {
  Buffer<Keyed> order;  ///< the faces by place
  std::vector<std::uint8_t> is_settled;
  std::vector<Index> corner_count;  ///< of each settled face's ring; 0 if it is clipped away
};

/// Calls `visit(from, to)` for each side of a bounded face that rounding has left a length.
template <class Visit>
void for_each_side(const Diagram& diagram, Keyed face, const Visit& visit) {
  for (const Edge edge : EdgeCycle::round_face({diagram.tables(), face.key})) {
    const Point from = edge.from()->at();
    const Point to = edge.to()->at();
    if (from != to) visit(from, to);
  }
}

/// A point well inside a bounded face of points. A site with a power need not be one.
Point hub_of(const Diagram& diagram, Keyed face) {
  const Edge first(diagram.tables(), face.key);
  if (!diagram.sites().is_weighted() || !first.from())
    return diagram.sites().points()[diagram.faces()[face.index].site()];
  const Point start = first.from()->at();
  Point sum{};
  double count = 0;
  for (const Edge edge : EdgeCycle::round_face(first)) {
    sum = sum + (edge.from()->at() - start);
    ++count;
  }
  return start + (1 / count) * sum;
}

bool has_one_face_a_cell(const CellMap& cell_map) {
  if (!sites::Model(cell_map.diagram()).traits().is_point) return false;
  for (std::size_t i = 1; i < cell_map.diagram().sites().size(); ++i) {
    if (cell_map.of_site(i) == cell_map.of_site(i - 1)) return false;
  }
  return true;
}

Settlement settle(const Diagram& diagram, const CellMap& cell_map, const Window& window) {
  const Box box = window.box;
  if (diagram.vertices().empty() || !has_one_face_a_cell(cell_map)) return {};
  const Range<Face> faces = diagram.faces();
  Settlement result{faces_by_place(diagram), std::vector<std::uint8_t>(faces.size()),
                    std::vector<Index>(faces.size())};
  Buffer<Point> hubs(faces.size());
  for_each_index(hubs.size(), [&](std::size_t i) { hubs[i] = hub_of(diagram, result.order[i]); });

  const std::vector<Index> crooked = select_indices(faces.size(), [&](Index i) {
    const Keyed face = result.order[i];
    if (!Edge(diagram.tables(), face.key).from()) return false;
    // A ring that goes once round its hub, and always turns left as seen from it, is simple.
    const Point hub = hubs[i];
    Box bounds{hub, hub};
    bool is_star = true;
    int turns = 0;
    Index count = 1;
    for_each_side(diagram, face, [&](Point from, Point to) {
      is_star &= exact::orientation(hub, from, to) > 0;
      turns += static_cast<int>(from.y < hub.y) & static_cast<int>(to.y >= hub.y);
      bounds = enclose(bounds, to);
      ++count;
    });
    if (!planar::strictly_inside(bounds.low, box) || !planar::strictly_inside(bounds.high, box))
      return false;
    if (!is_star || turns != 1) return true;
    const std::optional<bool> is_kept = window.clip ? window.clip->plainly_contains(bounds) : true;
    if (!is_kept) return false;
    result.is_settled[face.index] = 1;
    result.corner_count[face.index] = *is_kept ? count : 0;
    return false;
  });
  for (const Index i : crooked) {
    for (const Edge edge : faces[result.order[i].index].boundary())
      result.is_settled[edge.twin().face().index()] = 0;
  }
  return result;
}

void gather_cells(const Diagram& diagram, const CellMap& cell_map, const Settlement& settlement,
                  std::span<const planar::CellPart> parts, Cells& cells) {
  constexpr std::size_t nowhere = SIZE_MAX;
  Buffer<std::size_t> place_of_face(settlement.order.size(), nowhere);
  std::vector<std::pair<const Ring*, std::size_t>> rings;
  for (auto* starts : {&cells.ring_starts, &cells.polygon_starts, &cells.cell_starts}) {
    reserve_huge(*starts, cell_map.count() + parts.size() + 1);
  }
  const auto add_ring = [&](std::size_t size) {
    cells.ring_starts.push_back(cells.ring_starts.back() + size);
    return cells.ring_starts.back() - size;
  };
  const auto end_polygon = [&] { cells.polygon_starts.push_back(cells.ring_starts.size() - 1); };
  Index face = 0;
  for (Index cell = 0; cell < cell_map.count(); ++cell) {
    for (; face < place_of_face.size() && cell_map.of_site(diagram.faces()[face].site()) == cell;
         ++face) {
      if (settlement.is_settled[face] == 0 || settlement.corner_count[face] == 0) continue;
      place_of_face[face] = add_ring(settlement.corner_count[face]);
      end_polygon();
    }
    for (; !parts.empty() && parts.front().cell == cell; parts = parts.subspan(1)) {
      for (const Ring& ring : parts.front().polygon.rings)
        rings.emplace_back(&ring, add_ring(ring.size()));
      end_polygon();
    }
    cells.cell_starts.push_back(cells.polygon_starts.size() - 1);
  }

  grow_huge(cells.corners, cells.ring_starts.back());
  for (const auto& [ring, start] : rings) std::ranges::copy(*ring, &cells.corners[start]);
  const std::span<const Keyed> order = settlement.order;
  Buffer<std::size_t> places(order.size());
  for_each_index(order.size(), [&](std::size_t i) { places[i] = place_of_face[order[i].index]; });
  for_each_index(order.size(), [&](std::size_t i) {
    if (const std::size_t soon = places[std::min(i + 8, order.size() - 1)]; soon != nowhere) {
      __builtin_prefetch(&cells.corners[soon], 1);
      __builtin_prefetch(&cells.corners[soon] + 3, 1);
    }
    if (places[i] == nowhere) return;
    Point* const first = &cells.corners[places[i]];
    Point* next = first;
    for_each_side(diagram, order[i], [&](Point from, Point /*to*/) { *next++ = from; });
    *next = *first;
  });
}

Cells make_cells(const Diagram& diagram, const CellOptions& options) {
  const Window window(diagram, options);
  CellMap cell_map(diagram, options);
  Settlement settlement = window.is_empty ? Settlement() : settle(diagram, cell_map, window);
  std::optional<std::vector<planar::CellPart>> parts;
  if (diagram.sites().empty() || window.is_empty) parts.emplace();
  while (!parts) {
    cell_map.settle(settlement.is_settled);
    parts = rounded_cells(cell_map, window, options.max_memory);
    if (!parts) settlement = {};
  }
  Cells cells;
  cells.window = window.box;
  gather_cells(diagram, cell_map, settlement, *parts, cells);
  return cells;
}

}  // namespace
}  // namespace derive

std::vector<Polygon> Cells::operator[](std::size_t cell) const {
  NEARFAR_ASSERT(cell < size());
  std::vector<Polygon> polygons;
  for (std::size_t p = cell_starts[cell]; p < cell_starts[cell + 1]; ++p) {
    Polygon& polygon = polygons.emplace_back();
    for (std::size_t r = polygon_starts[p]; r < polygon_starts[p + 1]; ++r) {
      polygon.rings.emplace_back(corners.data() + ring_starts[r],
                                 corners.data() + ring_starts[r + 1]);
    }
  }
  return polygons;
}

Cells cells(const Diagram& diagram, const CellOptions& options) {
  Cells result;
  with_threads(options.threads, [&] { result = derive::make_cells(diagram, options); });
  return result;
}

}  // namespace nearfar
