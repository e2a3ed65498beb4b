#pragma once

#include <string>
#include <vector>

namespace nearfar::io {

/// The text as UTF-8 with no byte-order mark. Text that is neither marked nor Unicode is taken as
/// Windows-1252, with a note. Throws Fault for what is not text.
std::string to_utf8(std::string bytes, std::vector<std::string>& notes);

}  // namespace nearfar::io
