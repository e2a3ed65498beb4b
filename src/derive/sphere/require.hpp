#pragma once

#include <cstddef>
#include <string>

#include "sites/sphere.hpp"

namespace nearfar::spherical {

/// Throws Error unless the diagram is of this mode and has that many sites.
inline const Globe& require(const SphereDiagram& diagram, const std::string& what, Mode mode,
                            std::size_t sites) {
  if (diagram.mode() != mode)
    throw Error(what + " needs the " + (mode == Mode::nearest ? "nearest" : "farthest") +
                " diagram");
  if (diagram.sites().size() < sites)
    throw Error(what + (sites == 1 ? " needs a site" : " needs two sites"));
  return Globe::of(diagram);
}

}  // namespace nearfar::spherical
