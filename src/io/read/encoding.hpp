#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/read.hpp"

namespace nearfar::io {

/// Throws InvalidOption for an encoding in the options that iconv does not know.
void check_encodings(const ReadOptions& options);

bool is_utf8(std::string_view bytes);
/// Other encodings make characters of UTF-8 by chance, but fewer than they leave stray bytes.
bool is_mostly_utf8(std::string_view bytes);
/// Whether the name is one of UTF-8's.
bool names_utf8(std::string_view encoding);

/// The text as UTF-8 with no byte-order mark. Any guess gets a note. Throws Fault for what is not
/// text.
std::string to_utf8(std::string bytes, const ReadOptions& options, std::vector<std::string>& notes);

}  // namespace nearfar::io
