#include "support/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "nearfar/error.hpp"
#include "nearfar/tables.hpp"
#include "support/memory.hpp"
#include "support/scope.hpp"

namespace nearfar {
namespace {

std::string in_words(double bytes) {
  constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  if (bytes >= 1024) return "1024 PiB or more";
  const auto tenths = static_cast<int>(std::nearbyint(10 * std::max(bytes, 0.0)));
  const std::string fraction = unit == 0 ? "" : "." + std::to_string(tenths % 10);
  return std::to_string(tenths / 10) + fraction + ' ' + units[unit];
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

Point held_in_doubles(Point vertex, std::initializer_list<Index> sites) {
  if (within_doubles(vertex)) return vertex;
  const Scope* scope = current_scope();
  while (scope != nullptr && !scope->is_trial) scope = scope->outer;
  if (scope == nullptr) refuse_far_vertex(sites);
  scope->has_far_vertex = true;
  return {0, 0};
}

bool has_no_far_vertex(const std::function<void()>& build) {
  const Scope trial{.threads = threads_in_scope(), .outer = current_scope(), .is_trial = true};
  const InScope in_scope(&trial);
  build();
  return !trial.has_far_vertex;
}

}  // namespace nearfar
