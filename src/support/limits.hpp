// Refusing a job before it takes the machine down.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>

#include "support/index.hpp"
#include "support/vectors.hpp"

namespace nearfar {

/// `max_memory`, or where that is 0, the bytes that this process can still get.
double memory_limit(std::size_t max_memory);

/// What a job would need. The sizes are doubles because they may pass any integer.
struct Need {
  std::string result;  ///< such as "the nearest diagram of 100000 lines, with 10000000000 faces,"
  double bytes;
  double half_edges;
  const char* mend = "use fewer sites";
};

/// Throws TooLarge, with the size, unless the job fits both `max_memory` and 32-bit indices.
void require_room(const Need& need, std::size_t max_memory);

[[noreturn]] void refuse_far_vertex(std::initializer_list<Index> sites);

/// Whether a vertex, and so its radius, can be held in doubles.
inline bool within_doubles(Point vertex) { return magnitude(vertex) <= 1e308; }

/// The vertex of these sites if it is `within_doubles`. Otherwise that is refused, but in a trial.
Point held_in_doubles(Point vertex, std::initializer_list<Index> sites);

/// Runs a builder of points or lines on trial: a vertex that is too far out is not refused, but put
/// at the origin. Returns whether none was. This stands for a `catch`, which WebAssembly lacks.
bool has_no_far_vertex(const std::function<void()>& build);

}  // namespace nearfar
