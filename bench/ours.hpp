// The inputs of the races, and our own runner.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness.hpp"
#include "nearfar/nearfar.hpp"
#include "support/families.hpp"

namespace nearfar::bench {

inline constexpr std::size_t million = 1'000'000;

/// Sites that are made only in the process that runs on them.
template <class Site>
using Input = std::function<std::vector<Site>()>;

inline Input<Point> points_of(const std::string& family, std::size_t count) {
  return [=] { return testing::make_points(family, count); };
}
inline Input<Segment> segments_of(const std::string& family, std::size_t count) {
  return [=] { return testing::make_segments(family, count); };
}
inline Input<Line> lines_of(const std::string& family, std::size_t count) {
  return [=] { return testing::make_lines(family, count); };
}

/// Builds the whole Diagram, with its own copy of the sites.
template <class Site>
Runner ours(const std::string& name, const Input<Site>& input, Mode mode = Mode::nearest,
            Options options = {.threads = 1}) {
  return {name, [=]() -> Work {
            return [=, sites = input()] {
              return (mode == Mode::nearest ? nearest(sites, options) : farthest(sites, options))
                  .edges()
                  .size();
            };
          }};
}

template <class Site>
Runner on_two_threads(const Input<Site>& input, Mode mode = Mode::nearest) {
  return ours("two threads", input, mode, {.threads = 2});
}

}  // namespace nearfar::bench
