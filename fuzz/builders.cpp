// Decodes a few sites on a small grid, some of them nudged by an ulp or two, and holds their
// diagram, its cells and its locator against brute force.
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "support/check.hpp"
#include "support/derived/checks.hpp"
#include "support/weighted.hpp"
#include "targets.hpp"

namespace nearfar::fuzz {
namespace {

constexpr std::size_t most_sites = 12;

/// A byte gives a place on the grid, and most often no nudge.
double coordinate(std::uint8_t byte, double grid) {
  constexpr std::array nudges{-2, -1, 1, 2};
  const double place = std::fmod(byte % 8, grid);
  return byte < 192 ? place : place + 0x1p-50 * nudges[byte / 8 % 4];
}

double scale_of(std::uint8_t style) {
  constexpr std::array scales{1.0, 1.0, 0.1, 0x1p-300};
  return scales[style / 8 % 4];
}

Sites decoded(SiteKind kind, std::uint8_t style, std::span<const std::uint8_t> bytes) {
  const std::size_t width = kind == SiteKind::points ? 2 : 4;
  const auto point = [&](std::size_t i) {
    const double scale = scale_of(style);
    const double grid = 8 - style % 6;
    return Point{scale * coordinate(bytes[i], grid), scale * coordinate(bytes[i + 1], grid)};
  };
  Sites sites;
  for (; bytes.size() >= width && sites.size() < most_sites * 4 / width;
       bytes = bytes.subspan(width)) {
    if (kind == SiteKind::points) {
      sites.add(point(0));
    } else if (kind == SiteKind::segments) {
      sites.add(Segment{point(0), point(2)});
    } else if (point(0) != point(2)) {
      sites.add(Line::through(point(0), point(2)));
    }
  }
  return sites;
}

void expect_none(const std::string& fault, const Sites& sites) {
  if (fault.empty()) return;
  std::fprintf(stderr, "%s, with these sites:\n", fault.c_str());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const Segment s = sites.kind() == SiteKind::lines ? Segment{} : sites.segment(i);
    const auto n = sites.kind() == SiteKind::lines
                       ? sites.lines()[i].numbers()
                       : std::array{s.start.x, s.start.y, s.end.x, s.end.y};
    std::fprintf(stderr, "%.17g %.17g %.17g %.17g", n[0], n[1], n[2], n[3]);
    if (!sites.weights().empty()) std::fprintf(stderr, " %.17g", sites.weights()[i]);
    std::fputs("\n", stderr);
  }
  std::abort();
}

}  // namespace

void try_builder(SiteKind kind, Mode mode, std::span<const std::uint8_t> bytes) {
  if (bytes.empty()) return;
  const std::uint8_t style = bytes[0];
  const Sites sites = decoded(kind, style, bytes.subspan(1));
  const Diagram diagram(sites, mode);
  expect_none(testing::fault_in(diagram), sites);
  if (sites.empty()) return;
  if (kind == SiteKind::points && mode == Mode::nearest) {
    const bool same = testing::topology_of(diagram) ==
                      testing::topology_of(nearest(sites, {.algorithm = Algorithm::sweep}));
    expect_none(same ? "" : "the sweep disagrees", sites);
  }
  // In a huge window, cells are thinner than the doubles can show.
  const Box box = bytes.size() % 2 == 0 ? Box{{0, 0.5}, {3, 4}} : Box{{-1e17, -2e17}, {3e17, 1e17}};
  if (style / 64 == 1) expect_none(testing::fault_in(cells(diagram), diagram), sites);
  if (style / 64 == 2) expect_none(testing::fault_in(cells(diagram, {.box = box}), diagram), sites);
  if (style / 64 == 3) expect_none(testing::fault_in(Locator(diagram), diagram), sites);
}

// The last bytes are the weights.
void try_weighted(SiteKind kind, Mode mode, std::span<const std::uint8_t> bytes) {
  if (bytes.size() < 2) return;
  const std::uint8_t style = bytes[0];
  const std::size_t width = kind == SiteKind::points ? 2 : 4;
  const std::size_t count = (bytes.size() - 2) / (width + 1);
  const Sites plain = decoded(kind, style, bytes.subspan(2, count * width));
  if (plain.empty()) return;
  std::vector<double> weights;
  for (const std::uint8_t byte : bytes.last(plain.size())) {
    const double number = coordinate(byte, 8 - bytes[1] / 3 % 7);
    const double extreme = byte / 8 == 22 ? 1e6 : byte / 8 == 23 ? 1e30 : 1;
    weights.push_back(kind == SiteKind::lines ? (1 + number) * extreme
                                              : (number - 2) * scale_of(style) * scale_of(style));
  }
  const Sites sites = testing::weighted(
      plain, weights, static_cast<Metric>(kind == SiteKind::lines ? bytes[1] % 3 : 0));
  const Diagram diagram(sites, mode);
  expect_none(testing::fault_in_weighted(diagram), sites);
  if (style / 64 == 1) expect_none(testing::fault_in_weighted(cells(diagram), diagram), sites);
  if (style / 64 >= 2) expect_none(testing::fault_in_weighted(Locator(diagram), diagram), sites);
}

}  // namespace nearfar::fuzz
