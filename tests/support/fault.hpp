// What the validators share.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "nearfar/diagram.hpp"

namespace nearfar::testing {

inline void require(bool holds, const char* what, std::size_t number = 0) {
  if (!holds)
    throw std::domain_error(std::string(what) + " (number " + std::to_string(number) + ")");
}

template <class Check>
std::string fault_found_by(const Check& check) {
  try {
    check();
    return {};
  } catch (const std::domain_error& fault) {
    return fault.what();
  }
}

inline double slack_for(const Diagram& diagram, double size) {
  return 0x1p-43 * std::max({size, diagram.sites().magnitude(), 0x1p-1022});
}

}  // namespace nearfar::testing
