// Writes results so that a file appears whole or not at all.
#pragma once

#include <functional>
#include <iosfwd>
#include <span>

#include "arguments.hpp"
#include "nearfar/io/layer.hpp"
#include "progress.hpp"

namespace nearfar::cli {

using Writer = std::function<void(std::ostream&, Format)>;

/// Throws Error for a file that surely cannot be written, so that no long work is wasted.
void check_targets(std::span<const Target> targets);

/// Writes each target: the formats of features from `layer`, and the others by `write`. Files take
/// their places last of all, so a failure or an interrupt leaves every old file as it was. Throws
/// Error.
void write_targets(std::span<const Target> targets, const io::Layer& layer, const Writer& write,
                   Progress& progress);

}  // namespace nearfar::cli
