#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/io/dataset.hpp"

namespace nearfar::io {

/// A property's name, with underscores added if it is one that we write ourselves.
inline std::string name_beside(std::string_view name, const std::vector<std::string_view>& ours,
                               const Properties& properties) {
  std::string free(name);
  if (std::ranges::count(ours, name) == 0) return free;
  do {
    free += '_';
  } while (std::ranges::count(properties.names(), free) != 0);
  return free;
}

}  // namespace nearfar::io
