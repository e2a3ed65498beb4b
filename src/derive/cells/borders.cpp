#include "derive/cells/borders.hpp"

#include <algorithm>
#include <iterator>

#include "derive/cells/wedges.hpp"
#include "derive/window.hpp"
#include "exact/orientation.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {
namespace {

/// In a nearest diagram, a chord cuts into the face of its parabola's focus. That is harmless until
/// it cuts off the focus itself, which is a corner of some site. Then the apex goes between its
/// ends.
void spare_focus(const Diagram& diagram, Edge edge, std::vector<Point>& points) {
  const sites::Model model(diagram);
  const bool focus_on_left = edge.face().part() != Part::interior;
  const Point focus = model.point((focus_on_left ? edge : edge.twin()).face());
  const auto chord = std::ranges::adjacent_find(points, [&](Point a, Point b) {
    return exact::orientation(a, b, focus) != (focus_on_left ? 1 : -1);
  });
  if (chord == points.end()) return;
  const sites::Parabola parabola = model.parabola(edge);
  const auto ahead = [&](Point p) { return cross(p - focus, parabola.up) > 0; };
  if (ahead(chord[0]) != ahead(chord[1]))
    points.insert(chord + 1, focus - parabola.height / 2 * parabola.up);
}

bool parts_two_cells(Edge edge, const CellMap& cell_map) {
  return cell_map.at_start(edge) != cell_map.at_end(edge.twin()) ||
         (cell_map.holders() != nullptr && cell_map.at_end(edge) != cell_map.at_start(edge.twin()));
}

/// The parts of outlines that have different cells on their two flanks.
std::vector<Border> walls_of(const CellMap& cell_map) {
  const Holders* holders = cell_map.holders();
  if (holders == nullptr) return {};
  const Range<Face> faces = cell_map.diagram().faces();
  return gather<Border>(faces.size(), [&](Index f, std::vector<Border>& walls) {
    if (faces[f].part() != Part::interior) return;
    const auto [on_left, on_right] = holders->flanks_of(faces[f]);
    const Index left = cell_map.of(faces[f], on_left);
    const Index right = cell_map.of(faces[f], on_right);
    if (left != right) walls.push_back({holders->subsegment_of(faces[f]), left, right});
  });
}

}  // namespace

Borders borders_near(const CellMap& cell_map, Box box, double tolerance) {
  const Diagram& diagram = cell_map.diagram();
  const Tracer tracer(diagram, box);
  const Wedges wedges(diagram, cell_map, tracer, tolerance);
  Borders borders{gather<Border>(diagram.edges().size(),
                                 [&](Index i, std::vector<Border>& found) {
                                   const Edge edge = diagram.edges()[i];
                                   if (!parts_two_cells(edge, cell_map) || wedges.has_taken(edge))
                                     return;
                                   std::ranges::copy(borders_of(edge, cell_map, tracer, tolerance),
                                                     std::back_inserter(found));
                                 }),
                  wedges.borders()};
  std::ranges::copy(walls_of(cell_map), std::back_inserter(borders.plain));
  for (std::vector<Border>* some : {&borders.plain, &borders.of_wedges})
    std::erase_if(*some, [](const Border& border) { return border.left == border.right; });
  return borders;
}

std::vector<Border> borders_within(const CellMap& cell_map, Box box, double tolerance) {
  auto [borders, of_wedges] = borders_near(cell_map, box, tolerance);
  borders.insert(borders.end(), of_wedges.begin(), of_wedges.end());
  std::size_t kept = 0;
  for (const auto& [segment, left, right] : borders) {
    const auto part = planar::clipped(segment, box);
    if (!part) continue;
    const auto [a, b] = *part;
    const bool along_box = (a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
                           (a.y == b.y && (a.y == box.low.y || a.y == box.high.y));
    if (!along_box) borders[kept++] = {*part, left, right};
  }
  borders.resize(kept);
  return std::move(borders);
}

std::vector<Border> borders_of(Edge edge, const CellMap& cell_map, const Tracer& tracer,
                               double tolerance) {
  const std::optional<Bezier> curve = tracer.curve(edge);
  if (!curve) return {};
  const Index left = cell_map.at_start(edge);
  const Index right = cell_map.at_end(edge.twin());
  if (!curve->control) {
    const Index later_left = cell_map.at_end(edge);
    const Index later_right = cell_map.at_start(edge.twin());
    if (left == later_left && right == later_right)
      return {{{curve->from, curve->to}, left, right}};
    const std::optional<Point> node = edge.curve().through;  // of a normal that straddles
    NEARFAR_ASSERT(node.has_value());
    return {{{curve->from, *node}, left, right}, {{*node, curve->to}, later_left, later_right}};
  }
  std::vector<Point> points;
  tracer.flatten(*curve, tolerance, points);
  if (cell_map.diagram().mode() == Mode::nearest) spare_focus(cell_map.diagram(), edge, points);
  std::vector<Border> borders;
  for (std::size_t i = 1; i < points.size(); ++i)
    borders.push_back({{points[i - 1], points[i]}, left, right});
  return borders;
}

void reverse(std::vector<Border>& borders) {
  std::ranges::reverse(borders);
  for (Border& border : borders)
    border = {{border.segment.end, border.segment.start}, border.right, border.left};
}

}  // namespace nearfar::derive
