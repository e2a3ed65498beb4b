#pragma once

#include <vector>

#include "harness.hpp"
#include "nearfar/nearfar.hpp"

namespace nearfar::bench {

inline constexpr std::size_t million = 1'000'000;

/// Builds the whole Diagram, with its own copy of the sites.
template <class Site>
Work ours(const std::vector<Site>& sites, Mode mode, Options options = {.threads = 1}) {
  return [=] {
    return (mode == Mode::nearest ? nearest(sites, options) : farthest(sites, options))
        .edges()
        .size();
  };
}

}  // namespace nearfar::bench
