#pragma once

#include <gmock/gmock-matchers.h>
#include <gtest/gtest.h>

#include <ostream>
#include <string>
#include <vector>

#include "nearfar/nearfar.hpp"
#include "support/check.hpp"
#include "support/derived/checks.hpp"
#include "support/families.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar {

inline std::ostream& operator<<(std::ostream& out, Point p) {
  return out << '(' << p.x << ", " << p.y << ')';
}

namespace testing {

using Points = std::vector<Point>;
using Segments = std::vector<Segment>;
using Lines = std::vector<Line>;
using Counts = std::array<std::size_t, 3>;

inline constexpr std::array both_modes{Mode::nearest, Mode::farthest};

inline Counts counts_of(const Diagram& diagram) {
  return {diagram.vertices().size(), diagram.edges().size(), diagram.faces().size()};
}

inline Sites make_sites(SiteKind kind, const std::string& family, std::size_t count,
                        std::size_t seed) {
  if (kind == SiteKind::points) return Sites(make_points(family, count, seed));
  if (kind == SiteKind::lines) return Sites(make_lines(family, count, seed));
  return Sites(make_segments(family, count, seed));
}

/// Calls `test(sites)` on every family of one kind, at each size, with a new seed each time.
template <class Test>
void for_each_input(SiteKind kind, std::initializer_list<std::size_t> sizes, const Test& test) {
  const auto families = kind == SiteKind::points  ? point_families()
                        : kind == SiteKind::lines ? line_families()
                                                  : segment_families();
  std::size_t seed = 0;
  for (const std::string& family : families) {
    for (const std::size_t size : sizes) {
      SCOPED_TRACE(family + ", " + std::to_string(size) + " sites, seed " + std::to_string(++seed));
      const Sites sites = make_sites(kind, family, size, seed);
      if (!sites.empty()) test(sites);
    }
  }
}

/// The message of the Error that `work` throws.
template <class Kind = Error, class Work>
std::string refusal_of(const Work& work) {
  try {
    work();
  } catch (const Kind& error) {
    return error.what();
  }
  return "nothing was thrown";
}

using ::testing::HasSubstr;

/// One test for each kind of site.
class EachKind : public ::testing::TestWithParam<SiteKind> {};

}  // namespace testing
}  // namespace nearfar
