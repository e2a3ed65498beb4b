// Skeletons, centrelines and offsets. library/outlines.ts names the arrays that each call gives.
#include "exchange.hpp"

namespace nearfar::web {
namespace {

/// The paths of all records, as ragged arrays.
template <class Result, class Path>
void give_paths(const std::vector<Result>& results, std::vector<Path> Result::* paths) {
  std::vector<Point> points;
  std::vector<double> radii;
  std::vector<std::size_t> path_starts{0};
  std::vector<std::size_t> record_starts{0};
  std::vector<std::size_t> records;
  for (const Result& result : results) {
    for (const Path& path : result.*paths) {
      points.insert(points.end(), path.points.begin(), path.points.end());
      radii.insert(radii.end(), path.radii.begin(), path.radii.end());
      path_starts.push_back(points.size());
    }
    record_starts.push_back(path_starts.size() - 1);
    records.push_back(result.record);
  }
  give(points);
  give(radii);
  give(path_starts);
  give(record_starts);
  give(records);
}

}  // namespace

NEARFAR_EXPORT(skeletons) void give_skeletons(double prune, double tolerance, int fill_rule) {
  const SkeletonOptions options{
      .prune = prune, .tolerance = tolerance, .fill_rule = static_cast<FillRule>(fill_rule)};
  give_paths(skeletons(take_sites(), options), &Skeleton::branches);
}

NEARFAR_EXPORT(centerlines) void give_centerlines(bool extend, double tolerance, int fill_rule) {
  const CenterlineOptions options{
      .extend = extend, .tolerance = tolerance, .fill_rule = static_cast<FillRule>(fill_rule)};
  give_paths(centerlines(take_sites(), options), &Centerline::parts);
}

NEARFAR_EXPORT(offsets)
void give_offsets(double every, bool merge, double tolerance, int fill_rule,
                  std::size_t max_memory) {
  const Sites sites = take_sites();
  const OffsetOptions options{.distances = take(),
                              .every = every,
                              .merge = merge,
                              .tolerance = tolerance,
                              .fill_rule = static_cast<FillRule>(fill_rule),
                              .max_memory = max_memory};
  Cells all;
  std::vector<std::size_t> records;
  std::vector<double> distances;
  for (const Offset& offset : offsets(sites, options)) {
    for (const Polygon& polygon : offset.polygons) {
      for (const Ring& ring : polygon.rings) {
        all.corners.insert(all.corners.end(), ring.begin(), ring.end());
        all.ring_starts.push_back(all.corners.size());
      }
      all.polygon_starts.push_back(all.ring_starts.size() - 1);
    }
    all.cell_starts.push_back(all.polygon_starts.size() - 1);
    records.push_back(offset.record.value_or(no_index));
    distances.push_back(offset.distance);
  }
  give(all.corners);
  give(all.ring_starts);
  give(all.polygon_starts);
  give(all.cell_starts);
  give(records);
  give(distances);
}

}  // namespace nearfar::web
