// Each shape of an SVG is a record.
#include <algorithm>
#include <utility>

#include "exact/orientation.hpp"
#include "io/read/drawing/svg_document.hpp"
#include "io/read/readers.hpp"
#include "planar/fill.hpp"
#include "planar/polygons.hpp"

namespace nearfar::io {
namespace {

bool has_area(std::span<const Point> chain) {
  return std::ranges::any_of(chain, [&](Point p) {
    return chain.size() > 2 && exact::orientation(chain[0], chain[1], p) != 0;
  });
}

/// What the closed subpaths fill, as valid polygons, and then the others.
std::vector<Geometry> parts_of(const svg::DrawnShape& shape, const Flattener& flattener,
                               const ReadOptions& options) {
  std::vector<Segment> sides;
  std::vector<std::vector<Point>> rings;
  std::vector<std::vector<Point>> lines;
  for (const auto& [stroke, is_closed] : shape.subpaths) {
    std::vector<Point> chain = flattener.flattened(stroke);
    const bool ends_meet = length(chain.back() - chain.front()) <= flattener.reach();
    if (!(is_closed || ends_meet || shape.shows_as_area) || !has_area(chain)) {
      lines.push_back(std::move(chain));
      continue;
    }
    if (ends_meet && chain.size() > 3) chain.pop_back();
    chain.push_back(chain.front());
    for (std::size_t i = 1; i < chain.size(); ++i) sides.push_back({chain[i - 1], chain[i]});
    rings.push_back(std::move(chain));
  }
  std::vector<Geometry> parts;
  const planar::FillBoundary boundary(sides, options.fill_rule.value_or(shape.fill_rule),
                                      options.max_memory);
  for (Polygon& polygon : planar::polygons_inside(boundary.rings(), options.max_memory))
    parts.emplace_back(std::move(polygon));
  if (parts.empty()) lines.insert(lines.end(), rings.begin(), rings.end());  // they fill nothing
  for (std::vector<Point>& line : lines)
    parts.push_back(line.size() == 1 ? Geometry(line[0]) : Polyline{std::move(line)});
  return parts;
}

}  // namespace

Dataset read_svg(const Input& input) {
  svg::Drawing drawing = svg::drawing_in(input.text);
  Flattener flattener;
  for (const svg::DrawnShape& shape : drawing.shapes) {
    for (const svg::Subpath& subpath : shape.subpaths) flattener.measure(subpath.stroke, shape.at);
  }
  flattener.settle(input.options.tolerance, input.options.max_memory);
  Collector collector(input);
  for (svg::DrawnShape& shape : drawing.shapes) {
    collector.add(parts_of(shape, flattener, input.options), shape.at);
    if (!shape.id.empty()) collector.describe({"id", shape.id});
    shape.subpaths = {};
  }
  collector.schema().page = drawing.page;
  if (!drawing.omissions.empty()) collector.note(drawing.omissions.note());
  return std::move(collector).finish();
}

}  // namespace nearfar::io
