// Most cells of points are plainly valid and clear of the window's edge. Those are settled, and are
// copied from the diagram as they are. All others go through one overlay together.
#include "nearfar/cells.hpp"

#include <algorithm>
#include <numeric>

#include "derive/cells/overlay.hpp"
#include "exact/orientation.hpp"
#include "support/buffer.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

/// How many corners each settled face gives its cell, with the repeated one; 0 if it is clipped
/// away.
struct Settlement {
  std::vector<std::uint8_t> is_settled;
  std::vector<Index> corner_count;
};

/// Calls `visit(from, to)` for each side of a bounded face that rounding has left a length.
template <class Visit>
void for_each_side(Face face, const Visit& visit) {
  for (const Edge edge : face.boundary()) {
    const Point from = edge.from()->at();
    const Point to = edge.to()->at();
    if (from != to) visit(from, to);
  }
}

Settlement settle(const Diagram& diagram, const Naming& naming, const Outline* clip, Box box) {
  const Sites& sites = diagram.sites();
  const bool one_face_a_cell = naming.by_site || [&] {
    for (std::size_t i = 1; i < sites.size(); ++i) {
      if (sites.record(i) == sites.record(i - 1)) return false;
    }
    return true;
  }();
  if (sites.kind() != SiteKind::points || !one_face_a_cell) return {};

  const Range<Face> faces = diagram.faces();
  Settlement result{std::vector<std::uint8_t>(faces.size()), std::vector<Index>(faces.size())};
  const std::vector<Index> crooked = select_indices(faces.size(), [&](Index f) {
    if (!faces[f].bounded()) return false;
    // A ring that goes once round its site, and always turns left as seen from it, is simple.
    const Point site = sites.points()[faces[f].site()];
    Box bounds{site, site};
    bool is_star = true;
    int turns = 0;
    Index count = 1;
    for_each_side(faces[f], [&](Point from, Point to) {
      is_star &= exact::orientation(site, from, to) > 0;
      turns += static_cast<int>(from.y < site.y) & static_cast<int>(to.y >= site.y);
      bounds = enclose(bounds, to);
      ++count;
    });
    if (!strictly_inside(bounds.low, box) || !strictly_inside(bounds.high, box)) return false;
    if (!is_star || turns != 1) return true;
    if (clip != nullptr && clip->meets(bounds)) return false;
    result.is_settled[f] = 1;
    result.corner_count[f] = clip == nullptr || clip->contains(site) ? count : 0;
    return false;
  });
  for (const Index f : crooked) {
    for (const Edge edge : faces[f].boundary()) result.is_settled[edge.twin().face().index()] = 0;
  }
  return result;
}

void gather_cells(const Diagram& diagram, const Naming& naming, const Settlement& settlement,
                  std::span<const CellPart> parts, Cells& cells) {
  const Range<Face> faces = diagram.faces();
  std::vector<std::pair<Index, std::size_t>> copies;  // each settled face, and where it goes
  std::vector<std::pair<const Ring*, std::size_t>> rings;
  const auto add_ring = [&](std::size_t size) {
    cells.ring_starts.push_back(cells.ring_starts.back() + size);
    return cells.ring_starts.back() - size;
  };
  const auto end_polygon = [&] { cells.polygon_starts.push_back(cells.ring_starts.size() - 1); };
  Index face = 0;
  for (Index cell = 0; cell < naming.count(); ++cell) {
    for (; face < settlement.is_settled.size() && naming.of_site(faces[face].site()) == cell;
         ++face) {
      if (settlement.is_settled[face] == 0 || settlement.corner_count[face] == 0) continue;
      copies.emplace_back(face, add_ring(settlement.corner_count[face]));
      end_polygon();
    }
    for (; !parts.empty() && parts.front().cell == cell; parts = parts.subspan(1)) {
      for (const Ring& ring : parts.front().polygon.rings)
        rings.emplace_back(&ring, add_ring(ring.size()));
      end_polygon();
    }
    cells.cell_starts.push_back(cells.polygon_starts.size() - 1);
  }

  cells.corners.reserve(cells.ring_starts.back());
  advise_huge_pages(cells.corners.data(), cells.ring_starts.back() * sizeof(Point));
  cells.corners.resize(cells.ring_starts.back());
  for (const auto& [ring, start] : rings) std::ranges::copy(*ring, &cells.corners[start]);
  for_each_index(copies.size(), [&](std::size_t i) {
    Point* const first = &cells.corners[copies[i].second];
    Point* next = first;
    for_each_side(faces[copies[i].first], [&](Point from, Point /*to*/) { *next++ = from; });
    *next = *first;
  });
}

void make_cells(const Diagram& diagram, const CellOptions& options, const Outline* clip,
                Cells& cells) {
  const Box box = cells.window;
  const double tolerance = tolerance_in(box, options.tolerance);
  Tracer(diagram, box).require_room_to_flatten(tolerance, options.max_memory);
  Naming naming{diagram.sites(), options.by_site, {}};
  Settlement settlement = settle(diagram, naming, clip, box);
  std::optional<std::vector<CellPart>> parts;
  if (diagram.sites().empty()) parts.emplace();
  while (!parts) {
    naming.is_settled = settlement.is_settled;
    parts = overlay(borders_within(diagram, naming, box, tolerance), clip, box);
    if (!parts) settlement = {};
  }
  gather_cells(diagram, naming, settlement, *parts, cells);
}

}  // namespace
}  // namespace derive

std::vector<Polygon> Cells::operator[](std::size_t cell) const {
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
  std::optional<derive::Outline> clip;
  if (!options.clip.empty()) clip.emplace(options.clip);
  if (clip && clip->sides().empty()) throw InvalidOption("the polygons to clip to have no corner");
  Cells result;
  result.window = options.box ? *options.box
                  : clip      ? derive::with_margin(clip->bounds())
                              : default_window(diagram);
  derive::check_box(result.window);
  with_threads(options.threads,
               [&] { derive::make_cells(diagram, options, clip ? &*clip : nullptr, result); });
  return result;
}

}  // namespace nearfar
