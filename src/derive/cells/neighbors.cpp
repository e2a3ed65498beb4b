// Neighbours are read off the borders before any overlay, which could squeeze a thin cell out from
// between two others.
#include <algorithm>
#include <iterator>
#include <utility>

#include "derive/cells/borders.hpp"
#include "derive/window.hpp"
#include "nearfar/cells.hpp"
#include "planar/winding.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

bool is_longer(const Segment& segment, double rounding) {
  return magnitude(segment.end - segment.start) > rounding;
}

/// A border that reaches into the box by no more than rounding may well end on its side, or run
/// along it. A border of a wedge that is as short may be a bisector's miss of a vertex.
std::vector<Border> borders_in_box(const CellMap& cell_map, const Window& window, double rounding) {
  const Point margin{rounding, rounding};
  const Box inner{window.box.low + margin, window.box.high - margin};
  auto [borders, of_wedges] = borders_near(cell_map, window.box, window.tolerance);
  std::ranges::copy_if(of_wedges, std::back_inserter(borders),
                       [&](const Border& border) { return is_longer(border.segment, rounding); });
  std::size_t kept = 0;
  for (const auto& [segment, left, right] : borders) {
    const auto part = planar::clipped(segment, inner);
    if (part || planar::strictly_inside(segment.start, inner))
      borders[kept++] = {part.value_or(segment), left, right};
  }
  borders.resize(kept);
  return std::move(borders);
}

/// Whether some part of the segment is farther than rounding from the outline. Each side that comes
/// nearer takes a stretch of it, and this looks for a gap between the stretches.
bool is_clear_of(const planar::PolygonTree& outline, const Segment& segment, double rounding) {
  const Point step = segment.end - segment.start;
  const Point along = step == Point{0, 0} ? Point{1, 0} : unit(step);
  const auto in_frame = [&](Point p) {
    return Point{dot(along, p - segment.start), cross(along, p - segment.start)};
  };
  const Point margin{rounding, rounding};
  const Box strip{-margin, Point{length(step), 0} + margin};
  const Box bounds = enclose({segment.start, segment.start}, segment.end);
  std::vector<std::pair<double, double>> stretches;
  outline.search(
      [&](Box box) {
        const Box wider{box.low - 2 * margin, box.high + 2 * margin};
        return planar::overlap(wider, bounds) && planar::line_meets(segment, wider);
      },
      [&](const planar::PolygonTree::Side& side) {
        const Segment turned{in_frame(side.segment.start), in_frame(side.segment.end)};
        if (const auto near = planar::clipped(turned, strip))
          stretches.emplace_back(std::minmax(near->start.x, near->end.x));
      });
  std::ranges::sort(stretches);
  double taken = 0;
  for (const auto& [low, high] : stretches) {
    if (low - rounding > taken) return true;
    taken = std::max(taken, high + rounding);
  }
  return stretches.empty() || taken < length(step);
}

/// Keeps the borders that reach into the clip by more than rounding, as for the box.
void keep_in_clip(std::vector<Border>& borders, const planar::PolygonTree& clip, double rounding,
                  std::size_t max_memory) {
  std::vector<Segment> segments;
  segments.reserve(borders.size() + clip.sides().size());
  for (const Border& border : borders) segments.push_back(border.segment);
  for (const planar::PolygonTree::Side& side : clip.sides()) segments.push_back(side.segment);
  planar::Incidence incidence;
  const planar::Arrangement arrangement = planar::arrange(segments, max_memory, &incidence);
  planar::Winding polygons(clip.sides().back().polygon + 1, planar::Winding::Rule::odd);
  std::vector<bool> is_inside(incidence.next.size());
  for_each_side(
      incidence,
      [&](Index s, int way) {
        for (const Index source : incidence.covers_of(s)) {
          if (source >= borders.size())
            polygons.add(clip.sides()[source - borders.size()].polygon, way);
        }
      },
      [&](Index side) { is_inside[side] = polygons.lowest_holder() != no_index; });

  const auto part = [&](Index s) {
    const auto [from, to, source] = arrangement.subsegments[s];
    return Segment{arrangement.nodes[from].at, arrangement.nodes[to].at};
  };
  std::vector<Polygon> rim;  // without the walls between the clip's own polygons
  for (Index s = 0; s < arrangement.subsegments.size(); ++s) {
    if (is_inside[2 * s] != is_inside[2 * s + 1]) rim.push_back({{{part(s).start, part(s).end}}});
  }
  const planar::PolygonTree outline(rim);

  std::vector<bool> runs_inside(segments.size());
  for (Index s = 0; s < arrangement.subsegments.size(); ++s) {
    if (!is_inside[2 * s] || !is_inside[2 * s + 1] || !is_clear_of(outline, part(s), rounding))
      continue;
    for (const Index source : incidence.covers_of(s)) runs_inside[source] = true;
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < borders.size(); ++i) {
    const auto [start, end] = segments[i];
    if (start != end ? runs_inside[i]
                     : clip.contains(start) && is_clear_of(outline, segments[i], rounding))
      borders[kept++] = borders[i];
  }
  borders.resize(kept);
}

std::vector<std::vector<Index>> neighbors_of_cells(const Diagram& diagram,
                                                   const CellOptions& options) {
  const Window window(diagram, options);
  const CellMap cell_map(diagram, options);
  if (window.is_empty) return std::vector<std::vector<Index>>(cell_map.count());
  const Point size = window.box.high - window.box.low;
  const double rounding =
      std::min(0x1p-45 * Tracer(diagram, window.box).scale(), 0x1p-20 * std::min(size.x, size.y));
  std::vector<Border> borders = borders_in_box(cell_map, window, rounding);
  if (window.clip) keep_in_clip(borders, *window.clip, rounding, options.max_memory);

  std::vector<std::vector<Index>> neighbors(cell_map.count());
  for (const auto& [segment, left, right] : borders) {
    if (!neighbors[left].empty() && neighbors[left].back() == right) continue;
    neighbors[left].push_back(right);
    neighbors[right].push_back(left);
  }
  for_each_index(neighbors.size(), [&](std::size_t cell) {
    std::vector<Index>& others = neighbors[cell];
    std::ranges::sort(others);
    others.erase(std::ranges::unique(others).begin(), others.end());
  });
  return neighbors;
}

}  // namespace
}  // namespace derive

std::vector<std::vector<std::uint32_t>> cell_neighbors(const Diagram& diagram,
                                                       const CellOptions& options) {
  std::vector<std::vector<std::uint32_t>> neighbors;
  with_threads(options.threads, [&] { neighbors = derive::neighbors_of_cells(diagram, options); });
  return neighbors;
}

}  // namespace nearfar
