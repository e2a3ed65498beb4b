// One reader for each format that `detect` names. Each throws Fault.
#pragma once

#include <string_view>

#include "io/read/collector.hpp"
#include "io/read/header.hpp"

namespace nearfar::io {

/// GeoJSON, a diagram, objects read by names, or a sequence of any but diagrams. `body` is the text
/// below any comments.
Dataset read_json(const Input& input, std::string_view body);
/// Numbers in nested brackets, as JSON, Python and NumPy write them.
Dataset read_lists(const Input& input, std::string_view body);
/// Each geometry is a record.
Dataset read_wkt(const Input& input);
/// In hex, one geometry to a row.
Dataset read_wkb(const Input& input);
Dataset read_table(const Input& input, const Layout& layout);
/// Its .node and .poly files.
Dataset read_triangle(const Input& input);
Dataset read_qhull(const Input& input);
/// Drawings.
Dataset read_svg(const Input& input);
Dataset read_dxf(const Input& input);
/// Rows of numbers with any text between them.
Dataset read_rows(const Input& input);

}  // namespace nearfar::io
