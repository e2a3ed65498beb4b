#include "derive/cells/borders.hpp"

#include <algorithm>

#include "derive/cells/wedges.hpp"
#include "derive/window.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {

std::vector<Border> borders_within(const Diagram& diagram, const CellMap& cell_map, Box box,
                                   double tolerance) {
  const Tracer tracer(diagram, box);
  const Wedges wedges(diagram, cell_map, tracer, tolerance);
  const auto keep = [&](const Border& border, std::vector<Border>& kept) {
    const auto part =
        border.left == border.right ? std::nullopt : planar::clipped(border.segment, box);
    if (!part) return;
    const auto [a, b] = *part;
    const bool along_box = (a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
                           (a.y == b.y && (a.y == box.low.y || a.y == box.high.y));
    if (!along_box) kept.push_back({*part, border.left, border.right});
  };
  std::vector<Border> borders =
      gather<Border>(diagram.edges().size(), [&](Index i, std::vector<Border>& kept) {
        const Edge edge = diagram.edges()[i];
        if (cell_map.of(edge.face()) == cell_map.of(edge.twin().face()) || wedges.has_taken(edge))
          return;
        for (const Border& border : borders_of(edge, cell_map, tracer, tolerance))
          keep(border, kept);
      });
  for (const Border& border : wedges.borders()) keep(border, borders);
  return borders;
}

std::vector<Border> borders_of(Edge edge, const CellMap& cell_map, const Tracer& tracer,
                               double tolerance) {
  const std::optional<Bezier> stroke = tracer.curve(edge);
  if (!stroke) return {};
  const Index left = cell_map.of(edge.face());
  const Index right = cell_map.of(edge.twin().face());
  if (!stroke->control) return {{{stroke->from, stroke->to}, left, right}};
  std::vector<Point> points;
  tracer.flatten(*stroke, tolerance, points);
  std::vector<Border> borders;
  for (std::size_t i = 1; i < points.size(); ++i) {
    borders.push_back({{points[i - 1], points[i]}, left, right});
  }
  return borders;
}

void reverse(std::vector<Border>& borders) {
  std::ranges::reverse(borders);
  for (Border& border : borders)
    border = {{border.segment.end, border.segment.start}, border.right, border.left};
}

}  // namespace nearfar::derive
