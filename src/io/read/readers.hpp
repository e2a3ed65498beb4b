// One reader for each kind of file. Each throws Fault.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

/// Whether the text opens as a JSON object, or as nested arrays that JSON alone would have.
bool looks_like_json(std::string_view text);
/// GeoJSON, or a diagram's JSON. The text needs `json_padding` readable bytes after its end.
Dataset read_json(std::string_view text, const ReadOptions& options);
inline constexpr std::size_t json_padding = 64;

bool looks_like_wkt(std::string_view text);
/// Each geometry is a record.
Dataset read_wkt(std::string_view text, const ReadOptions& options);
/// The parts of the one geometry in a table's cell, whose row is at `at`.
std::vector<Geometry> parse_wkt(std::string_view cell, const char* at);

/// Nothing, where no header names the coordinates and no columns were chosen.
std::optional<Dataset> read_table(std::string_view text, const ReadOptions& options);

/// Rows of numbers with any text between them.
Dataset read_rows(std::string_view text, const ReadOptions& options);

/// How deep JSON and WKT may nest.
inline constexpr int max_depth = 64;

}  // namespace nearfar::io
