#pragma once

#include <vector>

#include "nearfar/sites.hpp"
#include "support/index.hpp"

namespace nearfar::sites {

/// The sides of all of a record's polygons.
struct Outline {
  std::vector<Segment> sides;
  std::vector<Index> sites;  ///< the number of each
};

inline Outline outline_of(const Sites& sites, std::size_t record) {
  Outline outline;
  const std::size_t end = sites.first_site(record + 1);
  for (std::size_t site = sites.first_site(record); site < end; ++site) {
    if (sites.form(site) != SiteForm::polygon_side) continue;
    outline.sides.push_back(sites.segment(site));
    outline.sites.push_back(to_index(site));
  }
  return outline;
}

}  // namespace nearfar::sites
