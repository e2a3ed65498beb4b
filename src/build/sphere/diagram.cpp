#include <cmath>
#include <string>
#include <utility>

#include "build/sphere/tables.hpp"
#include "nearfar/sphere.hpp"
#include "support/assert.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

using spherical::Globe;

void check_sphere_job(std::size_t count, const SphereOptions& options) {
  if (!(options.radius >= 1 / max_coordinate && options.radius <= max_coordinate))
    throw InvalidOption("the sphere's radius must be from 1e-100 to 1e100");
  if (options.algorithm == Algorithm::incremental || options.algorithm == Algorithm::collapse)
    throw InvalidOption("a diagram on the sphere is built by divide and conquer or by the sweep");
  const auto n = static_cast<double>(count);
  require_room({"a diagram of " + std::to_string(count) + " points on the sphere", 230 * n, 6 * n},
               options.max_memory);
}

void check_places(const Sites& sites) {
  if (sites.points().size() < sites.size()) {
    std::size_t site = 0;
    while (site + 1 < sites.size() && sites.form(site) == SiteForm::point) ++site;
    throw InvalidSite(site, sites.record(site), spherical::only_points);
  }
  if (sites.bounds().low.y >= -90 && sites.bounds().high.y <= 90) return;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const std::string fault = spherical::fault_of_place(sites.points()[site]);
    if (!fault.empty()) throw InvalidSite(site, sites.record(site), fault);
  }
}

/// `direction(site)` is of length 1.
template <class DirectionOf>
std::shared_ptr<Globe> globe_of(std::size_t count, const DirectionOf& direction, Mode mode,
                                const SphereOptions& options) {
  check_sphere_job(count, options);
  auto globe = std::make_shared<Globe>();
  globe->mode = mode;
  globe->radius = options.radius;
  with_threads(options.threads, [&] {
    globe->images.resize(count);
    for_each_index(count,
                   [&](std::size_t i) { globe->images[i] = globe->image_as_site(direction(i)); });
    build_tables(*globe, options.algorithm);
  });
  return globe;
}

}  // namespace

SphereDiagram::SphereDiagram(std::shared_ptr<const SphereTables> tables)
    : tables_(std::move(tables)) {}

SphereDiagram::SphereDiagram(Sites sites, Mode mode, const SphereOptions& options) {
  check_places(sites);
  if (sites.is_weighted()) throw InvalidOption("a diagram on the sphere takes no weights");
  const std::span<const Point> places = sites.points();
  const auto globe = globe_of(
      places.size(), [&](std::size_t i) { return direction_of(places[i]); }, mode, options);
  globe->sites = std::move(sites);
  tables_ = globe;
}

SphereDiagram SphereDiagram::of_directions(std::span<const Direction> directions, Mode mode,
                                           const SphereOptions& options) {
  std::vector<Point> places(directions.size());
  for (std::size_t i = 0; i < directions.size(); ++i) {
    check_interrupt();
    const std::string fault = spherical::fault_of_direction(directions[i]);
    if (!fault.empty()) throw InvalidSite(i, i, fault);
    places[i] = place_of(directions[i]);
  }
  const auto globe = globe_of(
      directions.size(), [&](std::size_t i) { return normalized(directions[i]); }, mode, options);
  globe->sites = Sites(std::move(places));
  return SphereDiagram(globe);
}

Mode SphereDiagram::mode() const { return Globe::of(*this).mode; }
double SphereDiagram::radius() const { return Globe::of(*this).radius; }
const Sites& SphereDiagram::sites() const { return Globe::of(*this).sites; }

Direction SphereDiagram::through(std::size_t edge) const {
  NEARFAR_ASSERT(edge < edge_count());
  return Globe::of(*this).through(to_index(edge));
}

std::vector<double> SphereDiagram::vertex_radii() const {
  const Globe& globe = Globe::of(*this);
  std::vector<double> radii(globe.vertices.size(), -1);
  for (Index e = 0; !radii.empty() && e < globe.half_edges.size(); ++e) {
    double& found = radii[globe.half_edges[e].origin];
    if (found >= 0) continue;
    check_interrupt();
    const Direction site = globe.sense() * globe.focus(globe.site_on_left(e));
    found = globe.radius * angle_between(globe.origin(e), site);
  }
  return radii;
}

}  // namespace nearfar
