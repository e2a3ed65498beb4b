#include "support/limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <iomanip>
#include <limits>
#include <sstream>

#include "nearfar/error.hpp"
#include "nearfar/tables.hpp"
#include "support/cgroups.hpp"

namespace nearfar {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

double available_memory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double bytes =
      std::min({page * static_cast<double>(sysconf(_SC_PHYS_PAGES)),
                1024 * number_in("/proc/meminfo", "MemAvailable:", unlimited), room_in_cgroups()});
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
    const double mapped = page * number_in("/proc/self/statm", "", 0);
    bytes = std::min(bytes, static_cast<double>(cap.rlim_cur) - mapped);
  }
  return bytes;
}

std::string in_words(double bytes) {
  constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  if (bytes >= 1024) return "1024 PiB or more";
  std::ostringstream text;
  text << std::fixed << std::setprecision(unit == 0 ? 0 : 1) << bytes << ' ' << units[unit];
  return text.str();
}

}  // namespace

double memory_limit(std::size_t max_memory) {
  return max_memory == 0 ? available_memory() : static_cast<double>(max_memory);
}

void require_room(const Need& need, std::size_t max_memory) {
  constexpr double not_worth_asking = 1 << 24;
  if (max_memory == 0 && need.bytes < not_worth_asking) return;
  const auto size = [&] { return need.result + " would need about " + in_words(need.bytes); };
  if (need.half_edges >= no_index) {
    throw TooLarge(size() + " of memory and more than 32-bit indices; " + need.mend);
  }
  if (const double limit = memory_limit(max_memory); need.bytes > limit) {
    throw TooLarge(size() + " of memory, and the limit is " + in_words(limit) + "; " + need.mend +
                   " or allow more memory");
  }
}

void refuse_far_vertex(std::initializer_list<Index> sites) {
  std::string names;
  for (const Index site : sites) names += (names.empty() ? "" : ", ") + std::to_string(site);
  throw TooLarge("the vertex of sites " + names +
                 " is too far out for a double; they are all but collinear or parallel");
}

}  // namespace nearfar
