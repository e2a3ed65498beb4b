// Cells, edges and triangles, drawn in the plane of longitude and latitude.
#include <algorithm>
#include <iterator>

#include "derive/sphere/sheet.hpp"
#include "nearfar/sphere.hpp"
#include "planar/parts.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace spherical {
namespace {

/// `parts` are in the order of their cells.
Cells packed(std::span<const planar::CellPart> parts, std::size_t count, Box window) {
  Cells cells;
  cells.window = window;
  for (Index cell = 0; cell < count; ++cell) {
    for (; !parts.empty() && parts.front().cell == cell; parts = parts.subspan(1)) {
      for (const Ring& ring : parts.front().polygon.rings) {
        cells.corners.insert(cells.corners.end(), ring.begin(), ring.end());
        cells.ring_starts.push_back(cells.corners.size());
      }
      cells.polygon_starts.push_back(cells.ring_starts.size() - 1);
    }
    cells.cell_starts.push_back(cells.polygon_starts.size() - 1);
  }
  return cells;
}

Cells draw_cells(const Globe& globe, const CellOptions& options) {
  const Window window(options);
  const double tolerance = tolerance_on(globe, options.tolerance);
  const std::vector<Arc> arcs = arcs_of(globe);
  std::vector<planar::CellPart> parts;
  for (const Box half : globe.faces.empty() ? std::span<const Box>() : window.halves()) {
    Sheet sheet(arcs, half, options.max_memory);
    sheet.flatten(tolerance);
    sheet.keep_apart(globe.faces.size());
    const auto map = sheet.subdivision(
        window.clip(), [&](Index face) { return cell_of(globe, face, options); },
        [&](Point place) { return face_at(globe, place); });
    std::ranges::move(parts_of(*map), std::back_inserter(parts));
  }
  std::ranges::stable_sort(parts, {}, &planar::CellPart::cell);
  return packed(parts, cell_count(globe, options), window.box());
}

/// Adds each arc's chords within the box to the lines of its edge.
void draw_lines(std::span<const Arc> arcs, Box box, double tolerance,
                std::span<std::vector<Polyline>> edges) {
  Sheet sheet(arcs, box, 0);
  sheet.flatten(tolerance);
  for (const Strand& strand : sheet.strands()) {
    check_interrupt();
    std::vector<Polyline>& lines = edges[sheet.arc_of(strand).edge];
    sheet.for_each_chord(strand, [&](const Segment& chord) {
      if (lines.empty() || lines.back().points.back() != chord.start)
        lines.push_back({{chord.start}});
      add_divided(chord, lines.back().points);
    });
  }
}

Direction checked_direction(Point place) {
  if (const std::string fault = fault_of_place(place); !fault.empty()) throw Error(fault);
  return direction_of(place);
}

}  // namespace
}  // namespace spherical

Cells sphere_cells(const SphereDiagram& diagram, const CellOptions& options) {
  Cells result;
  with_threads(options.threads,
               [&] { result = spherical::draw_cells(spherical::Globe::of(diagram), options); });
  return result;
}

std::vector<std::vector<Polyline>> sphere_edges(const SphereDiagram& diagram, Box box,
                                                double tolerance) {
  const auto& globe = spherical::Globe::of(diagram);
  const spherical::Window window(box, {});
  const std::vector<spherical::Arc> arcs = arcs_of(globe);
  std::vector<std::vector<Polyline>> edges(diagram.edge_count());
  for (const Box half : window.halves())
    spherical::draw_lines(arcs, half, tolerance_on(globe, tolerance), edges);
  return edges;
}

std::vector<Polyline> sphere_arc(Point from, Point to) {
  std::vector<spherical::Arc> arcs;
  add_way(spherical::checked_direction(from), spherical::checked_direction(to), arcs);
  std::vector<Polyline> lines;
  spherical::draw_lines(arcs, whole_globe, 0, {&lines, 1});
  return lines;
}

std::vector<Polygon> sphere_triangle(Point a, Point b, Point c) {
  std::array corners{spherical::checked_direction(a), spherical::checked_direction(b),
                     spherical::checked_direction(c)};
  const Direction u = corners[1] - corners[0];
  const Direction v = corners[2] - corners[0];
  const double volume = inner(corners[0], outer(u, v));
  if (std::abs(volume) <= spherical::negligible * (norm(u) + norm(v))) return {};
  if (volume < 0) std::swap(corners[1], corners[2]);
  std::vector<spherical::Arc> arcs;
  for (std::size_t i = 0; i < 3; ++i) add_way(corners[i], corners[(i + 1) % 3], arcs);
  spherical::Sheet sheet(arcs, whole_globe, 0);
  sheet.flatten(0);
  sheet.keep_apart(2);
  // A triangle lies in a hemisphere, so the region that has nearly all of the map is the other one.
  const auto map = sheet.subdivision(
      nullptr, [](Index region) { return region; }, [](Point /*place*/) { return Index{1}; });
  std::vector<Polygon> polygons;
  for (planar::CellPart& part : parts_of(*map)) {
    if (part.cell == 0) polygons.push_back(std::move(part.polygon));
  }
  return polygons;
}

}  // namespace nearfar
