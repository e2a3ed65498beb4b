#include "nearfar/skeleton.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "derive/skeleton/axis.hpp"
#include "derive/tracer.hpp"
#include "derive/window.hpp"
#include "nearfar/cells.hpp"
#include "planar/fill.hpp"
#include "sites/model.hpp"
#include "sites/outline.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

Link link_of(const Diagram& diagram, Edge edge, const Tracer& tracer, double tolerance) {
  check_interrupt();
  const Curve curve = edge.curve();
  Link link{edge.from()->index(), edge.to()->index(), {}};
  auto& [points, radii] = link.path;
  tracer.flatten({*curve.from, *curve.to, curve.control}, tolerance, points);
  radii.push_back(edge.from()->radius());
  for (std::size_t i = 1; i + 1 < points.size(); ++i)
    radii.push_back(sites::Model(diagram).distance(edge.face().site(), points[i]));
  radii.push_back(edge.to()->radius());
  return link;
}

/// Rounded crossings can lay one side of a crack on the other, or shrink a hole to a point. What is
/// left of those is still in the way of a disk. This takes such slits out of the boundary.
std::vector<Segment> take_slits(std::vector<Segment>& boundary, std::size_t max_memory) {
  const planar::FillBoundary rounded(boundary, FillRule::even_odd, max_memory);
  std::vector<Segment> slits = rounded.leftovers;
  std::ranges::copy_if(boundary, std::back_inserter(slits),
                       [](const Segment& run) { return run.start == run.end; });
  boundary = rounded.segments();
  return slits;
}

std::vector<Branch> branches_inside(std::span<const Segment> sides, const SkeletonOptions& options,
                                    double tolerance) {
  std::vector<Segment> boundary =
      planar::FillBoundary(sides, options.fill_rule, options.max_memory).segments();
  std::vector<Segment> slits;
  if (options.fill_rule != FillRule::even_odd) slits = take_slits(boundary, options.max_memory);
  const std::size_t first_slit = boundary.size();
  boundary.insert(boundary.end(), slits.begin(), slits.end());
  const Diagram diagram = nearest(Sites(std::move(boundary)), {.max_memory = options.max_memory});
  const Tracer tracer(diagram, default_window(diagram));
  tracer.require_room_to_flatten(tolerance, options.max_memory);
  std::vector<Link> links;
  for (const Edge edge : inner_axis(diagram, first_slit))
    links.push_back(link_of(diagram, edge, tracer, tolerance));
  if (options.prune > 0) prune(links, diagram.vertices().size(), options.prune);
  return join(links, diagram.vertices().size());
}

}  // namespace
}  // namespace derive

std::vector<Skeleton> skeletons(const Sites& sites, const SkeletonOptions& options) {
  if (!(options.prune >= 0)) throw InvalidOption("the reach to prune by must not be negative");
  const double tolerance = derive::tolerance_in(default_window(sites), options.tolerance);
  std::vector<Skeleton> result;
  std::vector<std::vector<Segment>> sides;
  for (std::size_t record = 0; record < sites.record_count(); ++record) {
    sites::Outline outline = sites::outline_of(sites, record);
    if (outline.sides.empty()) continue;
    result.push_back({record, {}});
    sides.push_back(std::move(outline.sides));
  }
  if (result.empty()) {
    throw Error(
        "a skeleton lies inside a polygon, and the input has none; give polygons as WKT or "
        "GeoJSON");
  }
  with_threads(options.threads, [&] {
    for_each_index(
        result.size(),
        [&](std::size_t i) {
          result[i].branches = derive::branches_inside(sides[i], options, tolerance);
        },
        1);
  });
  return result;
}

Skeleton skeleton(const Polygon& polygon, const SkeletonOptions& options) {
  Sites sites;
  sites.add(polygon);
  return std::move(skeletons(sites, options).front());
}

}  // namespace nearfar
