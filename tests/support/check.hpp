// The validators that every test and fuzzer uses. Each gives what is wrong, or an empty string.
#pragma once

#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"

namespace nearfar::testing {

/// Its structure, and its geometry against brute force. For points this is a proof.
std::string fault_in(const Diagram& diagram);

/// Cells by record, cut to a box alone: simple rings, shared borders, and the right owners.
std::string fault_in(const Cells& cells, const Diagram& diagram);

/// Against exact brute force, on the sites, the vertices, a grid, and places near all of those.
std::string fault_in(const Locator& locator, const Diagram& diagram);

/// The topology as sorted text, for comparing diagrams. `names` renumbers the sites, if given.
/// A `mirrored` diagram has each vertex read the other way round.
std::vector<std::string> topology_of(const Diagram& diagram, bool mirrored = false,
                                     const std::vector<std::size_t>& names = {});

}  // namespace nearfar::testing
