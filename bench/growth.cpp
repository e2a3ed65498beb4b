// Inputs that make careless algorithms quadratic, each at two sizes.
#include <fmt/core.h>

#include "ours.hpp"
#include "support/families.hpp"

namespace nearfar::bench {
namespace {

/// The diagram, then its cells, then a locator with a query at each of some corners.
std::size_t whole_job(Sites sites, Mode mode) {
  const Diagram diagram(std::move(sites), mode, {.threads = 1});
  std::vector<Point> corners = cells(diagram, {.threads = 1}).corners;
  corners.resize(std::min<std::size_t>(corners.size(), 100));
  return Locator(diagram, 1).locate(corners, 1).size();
}

template <class Make>
void add_growth(const std::string& kind, const std::string& family, std::size_t count, Make make) {
  for (const Mode mode : {Mode::nearest, Mode::farthest}) {
    const auto prepare = [=] {
      Runners runners;
      for (const std::size_t size : {count / 10, count}) {
        runners.push_back(
            {std::to_string(size), [=] { return whole_job(Sites(make(family, size, 1)), mode); }});
      }
      return runners;
    };
    const std::string name = fmt::format("growth/{}/{}/{}", kind,
                                         mode == Mode::nearest ? "nearest" : "farthest", family);
    race(name, "at most 15x", 2, prepare);
    weigh(name + "/memory", "at most 11x", prepare);
  }
}

}  // namespace

void add_growth_races() {
  for (const char* family :
       {"sorted", "reversed", "exponential", "outlier", "circle-and-center", "spiral"}) {
    add_growth("points", family, 300'000, testing::make_points);
  }
  add_growth("points", "duplicates", million, testing::make_points);
  for (const char* family : {"fan", "parallel", "spiral", "duplicates"}) {
    add_growth("segments", family, 100'000, testing::make_segments);
  }
  for (const char* family : {"parallel", "concurrent"})
    add_growth("lines", family, 100'000, testing::make_lines);
}

}  // namespace nearfar::bench
