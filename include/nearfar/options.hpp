// How a diagram is built.
#pragma once

#include <cstddef>
#include <cstdint>

namespace nearfar {

enum class Algorithm : std::uint8_t {
  automatic,           ///< the fastest for the job
  divide_and_conquer,  ///< points and lines, nearest and farthest
  sweep,               ///< nearest points, by Fortune's algorithm
  incremental,         ///< nearest segments
  collapse,            ///< farthest segments
};

/// The point of a site that distance is measured to.
enum class Distance : std::uint8_t {
  nearest_point,  ///< the usual distance
  farthest_end,   ///< a segment's farther end; for farthest diagrams of points and segments
};

/// How a diagram is built. Set the members by name, as in `{.threads = 1}`: more may follow them.
struct Options {
  /// One that does not fit the sites is refused with InvalidOption.
  Algorithm algorithm = Algorithm::automatic;
  Distance distance = Distance::nearest_point;
  /// The most threads to use; 0 is one for each processor. The result does not depend on it.
  unsigned threads = 0;
  /// A job that would need more bytes is refused with TooLarge; 0 is the memory available.
  std::size_t max_memory = 0;
};

/// The threads that a request for `threads` gets on this machine.
unsigned usable_threads(unsigned threads);

}  // namespace nearfar
