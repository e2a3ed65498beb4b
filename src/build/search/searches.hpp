// The searches of weighted_search.hpp, for each kind of site.
#pragma once

#include "build/weighted_search.hpp"

namespace nearfar::search {

OwnerSearch among_powers(const Sites& sites, Mode mode);
OwnerSearch among_lines(const Sites& sites, Mode mode);

}  // namespace nearfar::search
