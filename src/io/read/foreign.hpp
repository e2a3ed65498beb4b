// Formats that we know and do not read. Each function throws a Fault that names the one it finds.
#pragma once

#include <string>
#include <string_view>

namespace nearfar::io {

void refuse_foreign_bytes(std::string_view bytes);
/// `body` is the text below any comments.
void refuse_foreign_text(std::string_view text, std::string_view body);

/// The first word of each of the first two rows, in lower case.
std::string opening_words(std::string_view text);

}  // namespace nearfar::io
