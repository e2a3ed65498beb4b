// The lines in order of slope.
#pragma once

#include <span>
#include <vector>

#include "nearfar/geometry.hpp"
#include "support/buffer.hpp"
#include "support/index.hpp"

namespace nearfar::lines {

/// A pencil is a set of parallel lines.
struct Pencils {
  /// The lowest site on each line: by rising slope, and within a pencil from right to left.
  Buffer<Index> sites;
  /// Where each pencil starts in `sites`, and last the size of `sites`.
  Buffer<Index> starts;

  explicit Pencils(std::span<const Line> lines);

  [[nodiscard]] Index count() const { return to_index(starts.size() - 1); }
};

}  // namespace nearfar::lines
