// Writers of text formats, which docs/formats.md describes. They stream, and throw Error where the
// stream fails.
#pragma once

#include <iosfwd>
#include <optional>
#include <span>

#include "nearfar/io/dataset.hpp"
#include "nearfar/nearfar.hpp"

namespace nearfar::io {

struct TextOptions {
  /// Decimals after the point; by default the shortest form that reads back exactly.
  std::optional<unsigned> precision = std::nullopt;
};

/// Version 1 of the diagram format, which `read` takes back as the same sites.
void write_json(std::ostream& stream, const Diagram& diagram);
void write_text(std::ostream& stream, const Diagram& diagram, const TextOptions& options = {});

void write_text(std::ostream& stream, std::span<const Triangle> triangles);

}  // namespace nearfar::io
