#include "build/builders.hpp"

#include <cmath>
#include <vector>

#include "build/lines/diagrams.hpp"
#include "build/points/diagrams.hpp"
#include "build/search/searches.hpp"
#include "build/segments/diagrams.hpp"
#include "support/assert.hpp"
#include "support/limits.hpp"

namespace nearfar {
namespace {

using topology::Draft;

void check_options(SiteKind kind, Mode mode, const Options& options) {
  if (options.distance == Distance::farthest_end) {
    if (mode != Mode::farthest || kind == SiteKind::lines) {
      throw InvalidOption("distance to the farthest end needs a farthest diagram of segments");
    }
    kind = SiteKind::points;
  }
  const auto refuse_unless = [&](Algorithm algorithm, bool fits, const char* message) {
    if (options.algorithm == algorithm && !fits) throw InvalidOption(message);
  };
  refuse_unless(Algorithm::divide_and_conquer, kind != SiteKind::segments,
                "divide and conquer builds diagrams of points and of lines, not of segments");
  refuse_unless(Algorithm::sweep, kind == SiteKind::points && mode == Mode::nearest,
                "the sweep builds only the nearest diagram of points");
  refuse_unless(Algorithm::incremental, kind == SiteKind::segments && mode == Mode::nearest,
                "incremental insertion builds only the nearest diagram of segments");
  refuse_unless(Algorithm::collapse, kind == SiteKind::segments && mode == Mode::farthest,
                "the collapse builds only the farthest diagram of segments");
}

void check_weighted(const Options& options) {
  if (options.distance == Distance::farthest_end)
    throw InvalidOption("distance to the farthest end takes no weights");
  if (options.algorithm == Algorithm::sweep)
    throw InvalidOption("the sweep takes no weights; divide and conquer builds power diagrams");
}

/// The farthest diagram of the segments' ends, with each face named for its segment.
Draft farthest_ends(const Sites& sites, const Options& options) {
  Draft draft = points::farthest(planar::end_points(sites.segments()), sites.magnitude(), options);
  for (FaceRow& face : draft.faces) face = segments::face_of_end(sites.segments(), face.site);
  return draft;
}

Point scaled(Point p, int exponent) {
  return {std::ldexp(p.x, exponent), std::ldexp(p.y, exponent)};
}

/// The formulas for segments are of high degree, so on huge or tiny input only the slowest stage
/// would get through. Scaling by a power of two changes nothing else, if it loses no bit.
Draft of_segments(const Sites& sites, Mode mode, const Options& options) {
  const auto build = [&](std::span<const Segment> given, double scale) {
    return mode == Mode::nearest ? segments::nearest(given, scale, options, sites.has_polygons())
                                 : segments::farthest(given, scale, options);
  };
  const int exponent = sites.magnitude() == 0 ? 0 : std::ilogb(sites.magnitude());
  std::vector<Segment> moderate;
  for (const Segment& given : std::abs(exponent) > 64 ? sites.segments() : moderate) {
    const Segment copy{scaled(given.start, -exponent), scaled(given.end, -exponent)};
    if (Segment{scaled(copy.start, exponent), scaled(copy.end, exponent)} != given) break;
    moderate.push_back(copy);
  }
  if (moderate.size() != sites.size()) return build(sites.segments(), sites.magnitude());

  Draft draft = build(moderate, std::ldexp(sites.magnitude(), -exponent));
  for (Point& vertex : draft.vertices) vertex = scaled(vertex, exponent);
  for (double& radius : draft.radii)
    radius = radius == 0 ? 0 : topology::clear_radius(std::ldexp(radius, exponent));
  for (topology::Ray& ray : draft.rays) ray.through = scaled(ray.through, exponent);
  for (topology::Arc& arc : draft.arcs) arc.control = scaled(arc.control, exponent);
  for (Index e = 0; e < draft.half_edges.size(); ++e) {
    const auto site = [&](Index half_edge) {
      return draft.faces[draft.half_edges[half_edge].face].site;
    };
    const Index vertex = draft.half_edges[e].origin;
    if (vertex != no_index && !within_doubles(draft.vertices[vertex]))
      refuse_far_vertex({site(e), site(twin(e))});
  }
  return draft;
}

}  // namespace

Draft build_draft(const Sites& sites, Mode mode, const Options& options) {
  check_options(sites.kind(), mode, options);
  if (sites.is_weighted()) check_weighted(options);
  if (sites.empty()) return {};
  const bool nearest = mode == Mode::nearest;
  switch (sites.kind()) {
    case SiteKind::points:
      if (sites.is_weighted()) return points::power_diagram(sites, mode, options);
      return nearest ? points::nearest(sites, options)
                     : points::farthest(sites.points(), sites.magnitude(), options);
    case SiteKind::segments:
      if (options.distance == Distance::farthest_end) return farthest_ends(sites, options);
      return of_segments(sites, mode, options);
    case SiteKind::lines:
      break;
  }
  if (sites.is_weighted())
    return nearest ? lines::weighted_nearest(sites, options)
                   : lines::weighted_farthest(sites, options);
  return nearest ? lines::nearest(sites, options) : lines::farthest(sites, options);
}

OwnerSearch search_weighted(const Sites& sites, Mode mode) {
  NEARFAR_ASSERT(sites.is_weighted() && !sites.empty());
  return sites.kind() == SiteKind::points ? search::among_powers(sites, mode)
                                          : search::among_lines(sites, mode);
}

}  // namespace nearfar
