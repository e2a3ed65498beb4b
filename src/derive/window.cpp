#include "derive/window.hpp"

#include <algorithm>

#include "derive/cells/within.hpp"
#include "derive/tracer.hpp"
#include "nearfar/cells.hpp"
#include "sites/model.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace derive {

void check_box(Box box) {
  // A default window may pass the limit on coordinates by its margin, and may be given back.
  constexpr double limit = 100 * max_coordinate;
  if (!(box.low.x < box.high.x && box.low.y < box.high.y)) {
    throw InvalidOption("a box needs its low corner below and to the left of its high corner");
  }
  if (std::max(magnitude(box.low), magnitude(box.high)) > limit) {
    throw InvalidOption("the box reaches beyond 1e100");
  }
}

void check_tolerance(double asked) {
  if (!(asked >= 0))
    throw InvalidOption("the tolerance must be a positive number, or 0 for the default");
}

double tolerance_in(Box box, double asked) {
  check_tolerance(asked);
  return asked > 0 ? asked : std::max(1e-4 * length(box.high - box.low), 0x1p-1074);
}

Box box_for(std::optional<Box> asked, const std::vector<Polygon>& clip, Box bounds) {
  if (!asked && !clip.empty()) bounds = planar::PolygonTree(clip).bounds();
  const Box box = asked ? *asked : planar::with_margin(bounds);
  check_box(box);
  return box;
}

Window::Window(const Diagram& diagram, const CellOptions& options) {
  if (!options.clip.empty()) clip.emplace(options.clip);
  if (clip && clip->sides().empty()) throw InvalidOption("the polygons to clip to have no corner");
  check_within(diagram, options.within);
  box = options.box ? *options.box
        : clip      ? planar::with_margin(clip->bounds())
                    : default_window(diagram, options.within);
  check_box(box);
  tolerance = tolerance_in(box, options.tolerance);
  Tracer(diagram, box).require_room_to_flatten(tolerance, options.max_memory);
  if (options.within == 0) return;
  const std::vector<Polygon> kept = all_within(diagram, options, box, clip ? &*clip : nullptr);
  is_empty = kept.empty();
  if (!is_empty) clip.emplace(kept);
}

Cells area_of(const std::vector<Polygon>& polygons, Box box) {
  return cells(nearest(Sites(std::vector<Point>(1))), {.box = box, .clip = polygons});
}

}  // namespace derive

Box default_window(const Sites& sites) { return planar::with_margin(sites.bounds()); }

Box default_window(const Diagram& diagram) {
  const Box plain = default_window(diagram.sites());
  if (diagram.mode() == Mode::nearest && sites::Model(diagram).traits().is_bounded) return plain;
  const Point center = midpoint(plain.low, plain.high);
  const double extent = magnitude(plain.high - plain.low);

  // The vertices near the sites, and at least the nearest few, unless those are far off as well.
  std::vector<double> offsets;
  for (const Point vertex : diagram.tables().vertices)
    offsets.push_back(magnitude(vertex - center));
  double reach = extent;
  if (!offsets.empty()) {
    const auto few = offsets.begin() + std::min<std::ptrdiff_t>(2, std::ssize(offsets) / 2);
    std::ranges::nth_element(offsets, few);
    reach = std::clamp(*few, extent, 10 * extent);
  }
  Box box = diagram.sites().bounds();
  for (const Point vertex : diagram.tables().vertices) {
    if (magnitude(vertex - center) <= reach) box = enclose(box, vertex);
  }
  return planar::with_margin(box);
}

Box default_window(const Diagram& diagram, double within) {
  const Box plain = default_window(diagram);
  const Point reach{within, within};
  return {plain.low - 1.1 * reach, plain.high + 1.1 * reach};
}

}  // namespace nearfar
