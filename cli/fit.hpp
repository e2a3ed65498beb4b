// An option that would do nothing is more likely a mistake than a wish, so it is refused.
#pragma once

#include <functional>
#include <string>

#include "arguments.hpp"

namespace nearfar::cli {

/// `was_given(option)` tells whether it was typed. Throws UsageError.
void check_fit(const Arguments& arguments,
               const std::function<bool(const std::string&)>& was_given);

/// For a job on the sphere, whether `--sphere` or the input says so. Throws UsageError.
void check_sphere_fit(const Arguments& arguments);

/// Throws UsageError for a job that takes no weights: powers on points, or else those on lines.
void check_weights_fit(const Arguments& arguments, bool are_powers);

}  // namespace nearfar::cli
