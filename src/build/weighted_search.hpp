// Finds the owner of a place among weighted sites. Those can lie outside their cells, and can own
// single points, so no walk on the finished diagram would do. The searches keep what a builder
// passes through on its way instead.
#pragma once

#include <functional>

#include "nearfar/diagram.hpp"
#include "support/index.hpp"

namespace nearfar {

/// Gives the exact owner, and the lowest where several tie, in O(log^2 n) time for each that ties.
using OwnerSearch = std::function<Index(Point)>;

/// There must be a site, and the sites must outlive the search.
OwnerSearch search_weighted(const Sites& sites, Mode mode);

}  // namespace nearfar
