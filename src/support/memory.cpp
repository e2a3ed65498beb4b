#include "support/memory.hpp"

#include <algorithm>
#include <cmath>

#ifdef _WIN32
#include <windows.h>
#elif !defined(__wasm__)
#include <sys/resource.h>
#include <unistd.h>

#include "support/cgroups.hpp"
#endif

namespace nearfar {

#ifdef _WIN32
double available_memory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (GlobalMemoryStatusEx(&status) == 0) return HUGE_VAL;
  return static_cast<double>(std::min(status.ullAvailPhys, status.ullAvailVirtual));
}
#elif defined(__wasm__)
double available_memory() { return 0x1p32; }  // all that it can address
#else
// The files are Linux's. Where they are missing, the whole of the physical memory counts.
double available_memory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double bytes =
      std::min({page * static_cast<double>(sysconf(_SC_PHYS_PAGES)),
                1024 * number_in("/proc/meminfo", "MemAvailable:", HUGE_VAL), room_in_cgroups()});
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
    const double mapped = page * number_in("/proc/self/statm", "", 0);
    bytes = std::min(bytes, static_cast<double>(cap.rlim_cur) - mapped);
  }
  return bytes;
}
#endif

}  // namespace nearfar
