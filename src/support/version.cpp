#include "nearfar/version.hpp"

namespace nearfar {

std::string_view version() { return NEARFAR_VERSION; }

}  // namespace nearfar
