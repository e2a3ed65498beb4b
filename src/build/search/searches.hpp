// The searches of weighted_search.hpp, for each kind of site.
#pragma once

#include <memory>

#include "build/weighted_search.hpp"

namespace nearfar::search {

/// Builds a `Search`, which has `owner(place)`. All copies of the result share it.
template <class Search, class... Arguments>
OwnerSearch make_search(const Arguments&... arguments) {
  return [search = std::make_shared<const Search>(arguments...)](Point place) {
    return search->owner(place);
  };
}

OwnerSearch among_powers(const Sites& sites, Mode mode);
OwnerSearch among_lines(const Sites& sites, Mode mode);

}  // namespace nearfar::search
