// Which release this is.
#pragma once

#include <string_view>

namespace nearfar {

/// The version of the library, such as "1.2.3".
std::string_view version();

}  // namespace nearfar
