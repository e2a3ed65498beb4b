#include "support/assert.hpp"

#include <cstdio>
#include <cstdlib>

namespace nearfar {

void fail_assertion(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "nearfar: %s:%d: assertion failed: %s\n", file, line, condition);
  std::abort();
}

}  // namespace nearfar
