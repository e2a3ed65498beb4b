// Decodes a scene, and holds one kind of derived result against brute force.
#include <cstdio>
#include <cstdlib>

#include "targets.hpp"

namespace nearfar::fuzz {

void try_property(const testing::Property& property, std::span<const std::uint8_t> bytes) {
  const std::string fault = property.fault_for(bytes);
  if (fault.empty()) return;
  std::fprintf(stderr, "%s\n", fault.c_str());
  std::abort();
}

}  // namespace nearfar::fuzz
