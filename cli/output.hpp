// Writes results so that a file appears whole or not at all.
#pragma once

#include <functional>
#include <iosfwd>
#include <span>

#include "arguments.hpp"

namespace nearfar::cli {

using Writer = std::function<void(std::ostream&, Format)>;

/// Throws Error for a file that surely cannot be written, so that no long work is wasted.
void check_targets(std::span<const Target> targets);

/// Writes each target. Files are written under other names and take their places at the end, so a
/// failure or an interrupt leaves every old file as it was. Throws Error.
void write_targets(std::span<const Target> targets, const Writer& write);

}  // namespace nearfar::cli
