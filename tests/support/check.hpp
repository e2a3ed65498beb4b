// The validator of diagrams. It gives what is wrong, or an empty string.
#pragma once

#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// The links between the tables. It throws std::domain_error, as `require` does.
void check_structure(const Diagram& diagram);

/// Its structure, and its geometry against brute force. For points this is a proof.
std::string fault_in(const Diagram& diagram);

/// The topology as sorted text, for comparing diagrams. `names` renumbers the sites, if given.
/// A `mirrored` diagram has each vertex read the other way round.
std::vector<std::string> topology_of(const Diagram& diagram, bool mirrored = false,
                                     const std::vector<std::size_t>& names = {});

}  // namespace nearfar::testing
