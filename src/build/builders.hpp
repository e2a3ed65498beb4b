#pragma once

#include "nearfar/diagram.hpp"
#include "topology/draft.hpp"

namespace nearfar {

/// Runs the builder that fits the job. Throws InvalidOption where the options fit none.
topology::Draft build_draft(const Sites& sites, Mode mode, const Options& options);

}  // namespace nearfar
