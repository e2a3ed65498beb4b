#include "derive/cells/borders.hpp"

#include <algorithm>

#include "derive/cells/wedges.hpp"
#include "derive/window.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {

std::vector<Border> borders_within(const Diagram& diagram, const Naming& naming, Box box,
                                   double tolerance) {
  const Tracer tracer(diagram, box);
  const Wedges wedges(diagram, naming, tracer, tolerance);
  const auto keep = [&](const Border& border, std::vector<Border>& kept) {
    const auto part = border.left == border.right ? std::nullopt : clipped(border.segment, box);
    if (!part) return;
    const auto [a, b] = *part;
    const bool along_box = (a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
                           (a.y == b.y && (a.y == box.low.y || a.y == box.high.y));
    if (!along_box) kept.push_back({*part, border.left, border.right});
  };
  std::vector<Border> borders =
      gather<Border>(diagram.edges().size(), [&](Index i, std::vector<Border>& kept) {
        const Edge edge = diagram.edges()[i];
        if (naming.of(edge.face()) == naming.of(edge.twin().face()) || wedges.has_taken(edge))
          return;
        for (const Border& border : borders_of(edge, naming, tracer, tolerance)) keep(border, kept);
      });
  for (const Border& border : wedges.borders()) keep(border, borders);
  close_along_box(borders, box, [&](Point p) { return wedges.cell_at(p); });
  return borders;
}

Chain borders_of(Edge edge, const Naming& naming, const Tracer& tracer, double tolerance) {
  const std::optional<Stroke> stroke = tracer.stroke(edge);
  if (!stroke) return {};
  const Index left = naming.of(edge.face());
  const Index right = naming.of(edge.twin().face());
  if (!stroke->control) return {{{stroke->from, stroke->to}, left, right}};
  std::vector<Point> points;
  tracer.flatten(*stroke, tolerance, points);
  Chain borders;
  for (std::size_t i = 1; i < points.size(); ++i) {
    borders.push_back({{points[i - 1], points[i]}, left, right});
  }
  return borders;
}

void reverse(Chain& borders) {
  std::ranges::reverse(borders);
  for (Border& border : borders)
    border = {{border.segment.end, border.segment.start}, border.right, border.left};
}

}  // namespace nearfar::derive
