// Users' text, made safe to write into other formats.
#pragma once

#include <string>
#include <string_view>

namespace nearfar::io {

/// With its quotes.
std::string json_string(std::string_view text);
std::string xml_text(std::string_view text);
/// Quoted where it must be. Text that a spreadsheet would run as a formula gets a `'` before it.
std::string csv_cell(std::string_view text);

}  // namespace nearfar::io
