// Seeded inputs, from ordinary to fully degenerate, for the tests and the benchmarks.
#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "nearfar/geometry.hpp"

namespace nearfar::testing {

/// Gives the same numbers with any standard library.
class Random {
 public:
  explicit Random(std::size_t seed) : engine_(seed) {}

  /// In [0, 1).
  double real() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  std::size_t index(std::size_t count) { return engine_() % count; }
  /// From `low` to `high`, both included.
  double whole(int low, int high) { return low + static_cast<double>(index(high - low + 1)); }
  Point point() { return {real(), real()}; }
  Point grid_point(int low, int high) { return {whole(low, high), whole(low, high)}; }
  Point normal();

 private:
  std::mt19937_64 engine_;
};

std::vector<std::string> point_families();
std::vector<std::string> segment_families();
std::vector<std::string> line_families();

std::vector<Point> make_points(const std::string& family, std::size_t count, std::size_t seed = 1);
std::vector<Segment> make_segments(const std::string& family, std::size_t count,
                                   std::size_t seed = 1);
/// There may be a few fewer than `count`.
std::vector<Line> make_lines(const std::string& family, std::size_t count, std::size_t seed = 1);

}  // namespace nearfar::testing
