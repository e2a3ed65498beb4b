// Who takes a place where several sites tie for it, by exact brute force.
#pragma once

#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// The site that `Locator` must give with `Ties::lowest`.
std::size_t located_site(const Diagram& diagram, bool filled, FillRule rule, Point p);

/// The records whose true cells have the place: one, or on a border several. A place on a site goes
/// as for `located_site`.
std::vector<std::size_t> records_with(const Diagram& diagram, bool filled, FillRule rule, Point p);

/// Places on sites, their normals and bisectors, on vertices, edges and spokes, within an ulp or
/// two of those, and anywhere.
std::vector<Point> places_to_try(const Diagram& diagram);

}  // namespace nearfar::testing
