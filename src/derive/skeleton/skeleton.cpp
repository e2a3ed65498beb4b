#include "nearfar/skeleton.hpp"

#include <utility>

#include "derive/skeleton/results.hpp"
#include "derive/window.hpp"
#include "sites/outline.hpp"
#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace derive {
namespace {

/// A result for each record that has a polygon, which `make(axes, tolerance, result)` fills in.
template <class Result, class AnyOptions, class Make>
std::vector<Result> for_polygons(const Sites& sites, const AnyOptions& options, const Make& make) {
  check_tolerance(options.tolerance);
  std::vector<Result> results;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const std::size_t record = sites.record(site);
    if (sites.form(site) == SiteForm::polygon_side &&
        (results.empty() || results.back().record != record))
      results.emplace_back().record = record;
  }
  if (results.empty()) {
    throw Error(
        "a skeleton lies inside a polygon, and the input has none; give polygons as WKT or "
        "GeoJSON, or closed shapes in a drawing");
  }
  const auto fill_in = [&](std::size_t i) {
    const std::vector<Segment> sides = sites::outline_of(sites, results[i].record).sides;
    Box box = planar::empty_box;
    for (const Segment& side : sides) box = enclose(box, side.start);
    const double tolerance = tolerance_in(box, options.tolerance);
    const planar::FillBoundary boundary(sides, options.fill_rule, options.max_memory);
    make(axes_of(boundary, tolerance, options.max_memory), tolerance, results[i]);
  };
  with_threads(options.threads,
               [&] { for_each_index(results.size(), fill_in, results.size() / 1024 + 1); });
  return results;
}

/// As `for_polygons`, with `take(graph, result)`.
template <class Result, class Take>
std::vector<Result> from_graphs(const Sites& sites, const SkeletonOptions& options,
                                const Take& take) {
  if (!(options.prune >= 0)) throw InvalidOption("the reach to prune by must not be negative");
  return for_polygons<Result>(
      sites, options, [&](const std::vector<Axis>& axes, double /*tolerance*/, Result& result) {
        SkeletonGraph graph{result.record, {}, {}};
        for (const Axis& axis : axes) add_branches(axis, options.prune, graph);
        result = take(std::move(graph));
      });
}

Sites sites_of(const Polygon& polygon) {
  Sites sites;
  sites.add(polygon);
  return sites;
}

}  // namespace
}  // namespace derive

std::vector<SkeletonGraph> skeleton_graphs(const Sites& sites, const SkeletonOptions& options) {
  return derive::from_graphs<SkeletonGraph>(sites, options,
                                            [](SkeletonGraph graph) { return graph; });
}

// A component that has no branch with a length is shown by one of its nodes.
Skeleton skeleton_of(const SkeletonGraph& graph) {
  Skeleton skeleton{graph.record, {}};
  DisjointSets components(graph.nodes.size());
  for (const auto& [from, to, path] : graph.branches) {
    components.unite(from, to);
    Branch branch;
    for (std::size_t i = 0; i < path.points.size(); ++i) {
      if (i > 0 && path.points[i] == path.points[i - 1]) continue;
      branch.points.push_back(path.points[i]);
      branch.radii.push_back(path.radii[i]);
    }
    skeleton.branches.push_back(std::move(branch));
  }
  std::vector<bool> is_shown(graph.nodes.size());
  for (std::size_t i = 0; i < graph.branches.size(); ++i) {
    if (skeleton.branches[i].points.size() > 1)
      is_shown[components.find(graph.branches[i].from)] = true;
  }
  std::erase_if(skeleton.branches, [](const Branch& branch) { return branch.points.size() < 2; });
  for (Index node = 0; node < graph.nodes.size(); ++node) {
    const auto [at, radius] = graph.nodes[node];
    if (components.find(node) == node && !is_shown[node])
      skeleton.branches.push_back({{at, at}, {radius, radius}});
  }
  return skeleton;
}

std::vector<Skeleton> skeletons(const Sites& sites, const SkeletonOptions& options) {
  return derive::from_graphs<Skeleton>(sites, options, skeleton_of);
}

Skeleton skeleton(const Polygon& polygon, const SkeletonOptions& options) {
  return std::move(skeletons(derive::sites_of(polygon), options).front());
}

std::vector<Centerline> centerlines(const Sites& sites, const CenterlineOptions& options) {
  return derive::for_polygons<Centerline>(
      sites, options, [&](std::vector<derive::Axis> axes, double tolerance, Centerline& result) {
        for (derive::Axis& axis : axes) {
          result.parts.push_back(centerline_of(std::move(axis), tolerance, options.extend));
          const std::vector<Point>& points = result.parts.back().points;
          for (std::size_t i = 1; i < points.size(); ++i)
            result.length += length(points[i] - points[i - 1]);
        }
      });
}

Centerline centerline(const Polygon& polygon, const CenterlineOptions& options) {
  return std::move(centerlines(derive::sites_of(polygon), options).front());
}

}  // namespace nearfar
