#include "nearfar/error.hpp"

#include <cstring>

namespace nearfar {

InvalidSite::InvalidSite(std::size_t site, std::size_t record, const std::string& cause)
    : Error("site " + std::to_string(site) + ": " + cause),
      site_(site),
      record_(record),
      cause_offset_(std::strlen(what()) - cause.size()) {}

}  // namespace nearfar
