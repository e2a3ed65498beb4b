// Inputs that make careless algorithms quadratic, each at two sizes.
#include <fmt/core.h>

#include "ours.hpp"
#include "support/families.hpp"
#include "support/vectors.hpp"

namespace nearfar::bench {
namespace {

/// A query for every ten sites, all over the window.
std::vector<Point> queries_for(const Sites& sites) {
  const auto [low, high] = default_window(sites);
  std::vector<Point> queries = testing::make_points("uniform", sites.size() / 10, 2);
  for (Point& query : queries)
    query = low + Point{query.x * (high.x - low.x), query.y * (high.y - low.y)};
  return queries;
}

/// From the sites to the result, as each of the tool's commands goes.
Work job_on(const Sites& sites, Mode mode, const std::string& command) {
  return [=, queries = queries_for(sites)] {
    const Diagram diagram(sites, mode, {.threads = 1});
    if (command == "cells") return cells(diagram, {.threads = 1}).size();
    if (command == "locate") return Locator(diagram, 1).locate(queries, 1).size();
    return diagram.edges().size();
  };
}

template <class Make>
void add_growth(const std::string& kind, Make make, std::size_t count,
                std::initializer_list<const char*> families,
                std::initializer_list<Mode> modes = {Mode::nearest, Mode::farthest}) {
  for (const std::string family : families) {
    for (const Mode mode : modes) {
      for (const std::string command : {"diagram", "cells", "locate"}) {
        grow(fmt::format("growth/{}/{}/{}/{}", kind, mode == Mode::nearest ? "nearest" : "farthest",
                         family, command),
             "15x the time, 11x the memory", count,
             [=](std::size_t size) { return job_on(Sites(make(family, size, 1)), mode, command); });
      }
    }
  }
}

}  // namespace

void add_growth_races() {
  using namespace testing;
  add_growth("points", make_points, 200'000,
             {"sorted", "reversed", "exponential", "outlier", "circle-and-center", "spiral"});
  add_growth("points", make_points, million, {"duplicates"});
  add_growth("segments", make_segments, 100'000, {"fan", "parallel", "spiral"});
  add_growth("segments", make_segments, 30'000, {"exponential", "outlier", "wheel"});
  add_growth("segments", make_segments, million, {"duplicates"});
  add_growth("lines", make_lines, 100'000, {"parallel", "stripes", "fan"});
  // The nearest diagrams of these have n^2 faces.
  add_growth("lines", make_lines, 30'000, {"exponential", "outlier", "tangent"}, {Mode::farthest});
}

}  // namespace nearfar::bench
