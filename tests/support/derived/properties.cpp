#include "support/derived/properties.hpp"

#include <iomanip>
#include <sstream>

#include "support/derived/checks.hpp"
#include "support/fault.hpp"

namespace nearfar::testing {
namespace {

void require_none(const std::string& fault, const std::string& job) {
  if (!fault.empty()) throw std::domain_error(job + ": " + fault);
}

bool chooses(const Scene& scene, int bit) { return (scene.choices >> bit & 1) != 0; }

/// No value where the question is refused as having no answer.
template <class Work>
auto answer_of(const Work& work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const TooLarge&) {
    throw;
  } catch (const Error&) {
    return std::nullopt;
  }
}

Diagram farthest_of(const Scene& scene) {
  const bool by_ends = chooses(scene, 0) && chooses(scene, 1) && scene.sites.lines().empty();
  return farthest(scene.sites,
                  {.distance = by_ends ? Distance::farthest_end : Distance::nearest_point});
}

void locate_in(const Diagram& diagram, const Scene& scene, bool filled) {
  for (const Ties ties : {Ties::lowest, Ties::cells}) {
    const LocatorOptions options{.filled = filled, .fill_rule = scene.fill_rule, .ties = ties};
    require_none(fault_in(Locator(diagram, options), diagram, options, scene.queries),
                 std::string(filled ? "filled, " : "") +
                     (ties == Ties::cells ? "ties by cells" : "lowest ties"));
  }
}

void check_nearest_locator(const Scene& scene) {
  locate_in(nearest(scene.sites), scene, chooses(scene, 0));
}

void check_farthest_locator(const Scene& scene) {
  locate_in(farthest_of(scene), scene, false);
  if (scene.sites.points().size() >= 2)
    require_none(fault_in(SpanLocator(scene.sites), scene.sites), "spans");
}

void check_cells_and_their_measures(const Scene& scene) {
  const bool is_farthest = chooses(scene, 2) && chooses(scene, 3);
  const Diagram diagram = is_farthest ? farthest_of(scene) : nearest(scene.sites);
  CellOptions options{.box = scene.box, .clip = scene.clip, .fill_rule = scene.fill_rule};
  options.filled = !is_farthest && chooses(scene, 0);
  options.by_site = !options.filled && chooses(scene, 4) && chooses(scene, 5);
  const bool is_coarse = chooses(scene, 6) && chooses(scene, 7);
  const Box usual = scene.box.value_or(default_window(scene.sites));
  if (is_coarse) options.tolerance = (usual.high.x - usual.low.x) / 16;
  const std::string job = std::string(is_farthest ? "farthest" : "nearest") +
                          (diagram.distance() == Distance::farthest_end ? " end" : "") +
                          (options.filled ? ", filled" : "") +
                          (options.by_site ? ", by site" : "") + (is_coarse ? ", coarse" : "");
  const Cells found = cells(diagram, options);
  require_none(fault_in(found, diagram, options), job);
  require_none(fault_in(cell_areas(found), found), job);
  require_none(fault_in_neighbors(cell_neighbors(diagram, options), found, diagram, options), job);
}

void check_empty_circle(const Scene& scene) {
  const Diagram diagram = nearest(scene.sites);
  Region region{scene.box, scene.clip, chooses(scene, 0), scene.fill_rule};
  if (!scene.sites.lines().empty() && !region.box) region.box = default_window(scene.sites);
  const auto circle = answer_of([&] { return largest_empty_circle(diagram, region); });
  require_none(fault_in_largest_empty(circle, diagram, region), region.filled ? "filled" : "plain");
}

void check_what_encloses(const Scene& scene) {
  const Sites& sites = scene.sites;
  const Diagram diagram = farthest(sites);
  require_none(fault_in_smallest(smallest_circle(diagram), diagram), "smallest circle");
  if (!sites.lines().empty()) return;
  if (sites.size() >= 2) require_none(fault_in(largest_gap(diagram), sites), "gap");
  require_none(fault_in_hull(convex_hull(sites), sites), "hull");
  require_none(fault_in_enclosing(enclosing_circle(sites), sites), "enclosing circle");
  const auto hulls = convex_hulls(sites);
  const auto circles = enclosing_circles(sites);
  for (std::size_t record = 0; record < sites.record_count(); ++record) {
    require_none(fault_in_hull(hulls.at(record), sites, record), "hulls");
    require_none(fault_in_enclosing(circles.at(record), sites, record), "enclosing circles");
  }
}

void check_what_is_inside(const Scene& scene) {
  const Sites& sites = scene.sites;
  const auto circles = inscribed_circles(sites, {.fill_rule = scene.fill_rule});
  for (std::size_t record = 0; record < sites.record_count(); ++record)
    require_none(fault_in_inscribed(circles.at(record), sites, record, scene.fill_rule), "circle");
  const Box box = default_window(sites);
  const SkeletonOptions options{.tolerance = std::max((box.high.x - box.low.x) / 4096, 0x1p-1074),
                                .fill_rule = scene.fill_rule};
  for (const Skeleton& found : skeletons(sites, options))
    require_none(fault_in(found, sites, options), "skeleton");
  const double coarse = 32 * options.tolerance;
  const auto graphs = skeleton_graphs(sites, {.tolerance = coarse, .fill_rule = scene.fill_rule});
  const auto lines = centerlines(sites, {.tolerance = coarse, .fill_rule = scene.fill_rule});
  for (std::size_t i = 0; i < graphs.size(); ++i)
    require_none(fault_in(lines.at(i), graphs[i], 0x1p-40 * sites.magnitude() + coarse),
                 "centreline");
}

/// The distances are those between the scene's own coordinates and their halves, so that they tie.
void check_offsets(const Scene& scene) {
  const Sites& sites = scene.sites;
  const Segment first = sites.segment(0);
  const Point last = sites.segment(sites.size() / 2).end;
  const double step =
      std::min(magnitude(first.start - (chooses(scene, 0) ? first.end : last)), 1e99);
  const double distance = chooses(scene, 1) && chooses(scene, 2) ? step * 0x1p-50 : step / 2;
  OffsetOptions options{.distances = {distance, -distance, 0, -distance / 4, distance / 3},
                        .merge = chooses(scene, 3) && chooses(scene, 4) && distance / 3 > 0,
                        .tolerance = distance / 32,
                        .fill_rule = scene.fill_rule};
  if (options.merge) options.distances = {distance, distance / 3};
  for (const Offset& found : offsets(sites, options)) {
    std::ostringstream job;
    job << "the offset by " << std::setprecision(17) << found.distance;
    require_none(fault_in(found, sites, options), job.str());
  }
}

void check_record_links(const Scene& scene) {
  const Sites& sites = scene.sites;
  const Diagram diagram = nearest(sites);
  const AreaOptions options{.filled = chooses(scene, 0), .fill_rule = scene.fill_rule};
  const std::string job = options.filled ? "filled" : "plain";
  require_none(fault_in(record_tree(diagram, options), sites, options), job);
  if (sites.record(0) != sites.record(sites.size() - 1))
    require_none(fault_in(nearest_records(diagram, options), sites, options), job);
}

void check_point_measures(const Scene& scene) {
  const Sites& sites = scene.sites;
  const Diagram near = nearest(sites);
  for (const Diagram& diagram : {near, farthest(sites)})
    require_none(fault_in(triangulate(diagram), diagram), "triangles");
  require_none(fault_in(spanning_tree(near), sites), "tree");
  if (sites.size() >= 2) require_none(fault_in(nearest_neighbors(near), sites), "neighbours");
  require_none(fault_in(answer_of([&] { return roundness(sites); }), sites), "roundness");
}

}  // namespace

std::string Property::fault_for(std::span<const std::uint8_t> bytes) const {
  const Scene scene = decode_scene(bytes, casts);
  try {
    check(scene);
    return {};
  } catch (const std::exception& fault) {
    // The contract lets a vertex, or a ring's centre, be too far out for a double.
    const std::string what = fault.what();
    return what.find("too far out") != std::string::npos ? "" : what + ", for\n" + describe(scene);
  }
}

std::vector<Property> properties() {
  using enum Cast;
  const std::vector any{segments, mixed, polygons, segments, mixed, polygons, points, lines};
  return {{"locate-nearest", any, check_nearest_locator},
          {"locate-farthest",
           {segments, segments, segments, mixed, points, lines},
           check_farthest_locator},
          {"cells", any, check_cells_and_their_measures},
          {"empty-circle", any, check_empty_circle},
          {"enclosing", {segments, segments, mixed, points, lines}, check_what_encloses},
          {"inside", {polygons}, check_what_is_inside},
          {"offsets", {polygons, mixed, polygons, segments, points}, check_offsets},
          {"record-links", {mixed, mixed, polygons, segments, points}, check_record_links},
          {"point-measures", {points}, check_point_measures}};
}

}  // namespace nearfar::testing
