// Relaxing and fitting, against the areas and centroids of the exactly overlaid cells.
#include <numeric>

#include "helpers.hpp"
#include "nearfar/control.hpp"

namespace nearfar::testing {
namespace {

const Box unit_box{{0, 0}, {1, 1}};

/// A notched ring with a hole, and an island, within a box.
std::vector<Polygon> land_in(Box box) {
  std::vector<Polygon> land{
      {{{{1, 1}, {11, 2}, {11, 14}, {8, 15}, {7, 7}, {6, 7}, {5, 15}, {1, 14}},
        {{3, 4}, {3, 6}, {5, 6}, {5, 4}}}},
      {{{{13, 3}, {15, 3}, {14, 9}}}}};
  for (Polygon& polygon : land) {
    for (Ring& ring : polygon.rings) {
      for (Point& p : ring)
        p = box.low +
            Point{p.x / 16 * (box.high.x - box.low.x), p.y / 16 * (box.high.y - box.low.y)};
    }
  }
  return land;
}

CellAreas areas_with(const Points& points, std::span<const double> powers,
                     const CellOptions& window) {
  Sites sites(points);
  if (!powers.empty()) sites.set_powers(powers);
  return cell_areas(cells(nearest(sites), window));
}

void expect_shares(const Points& points, std::span<const double> powers,
                   std::span<const double> shares, const CellOptions& window) {
  const std::vector<double> areas = areas_with(points, powers, window).areas;
  const double whole = areas_with({points[0]}, {}, window).areas[0];
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (std::size_t i = 0; i < areas.size(); ++i)
    ASSERT_NEAR(areas[i] / whole * total / shares[i], 1, 1e-6) << i;
}

void expect_step_to_centroids(const Points& points, Box box, const std::vector<Polygon>& clip) {
  const Points moved = relax(points, {.box = box, .clip = clip}).points;
  const auto [areas, centroids] = areas_with(points, {}, {.box = box, .clip = clip});
  const double size = magnitude(box.high - box.low);
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (areas[i] > 1e-6 * size * size) {
      ASSERT_LE(length(moved[i] - centroids[i]), 1e-9 * size + 1e-12 * magnitude(box.high)) << i;
    } else if (std::ranges::find(points, points[i]) - points.begin() <
               std::ssize(std::span(points).first(i))) {
      ASSERT_EQ(moved[i], points[i]);
    }
  }
}

TEST(Relax, MovesEachPointToItsCentroidInAnyWindow) {
  for_each_input(SiteKind::points, {1, 2, 9, 150}, [](const Sites& sites) {
    const Points points(sites.points().begin(), sites.points().end());
    const Box box = default_window(sites);
    expect_step_to_centroids(points, box, {});
    expect_step_to_centroids(points, box, land_in(box));
  });
}

TEST(Relax, MeasuresACellOfManySidesThatLeavesTheBox) {
  Points points = make_points("circle", 400, 1);
  const Box bounds = Sites(points).bounds();
  points.push_back(midpoint(bounds.low, bounds.high));
  const Point size = bounds.high - bounds.low;
  for (const double part : {0.26, 0.3, 0.5})
    expect_step_to_centroids(points, {bounds.low + part * size, bounds.high - 0.27 * size}, {});
}

TEST(Relax, LeavesAPointWithNoCellAndStopsWhenAsked) {
  const Points points{{0.1, 0.2}, {0.1, 0.2}, {0.6, 0.3}, {50, 50}};
  EXPECT_EQ(relax(points, {.steps = 0}).points, points);
  const Points once = relax(points, {.box = unit_box}).points;
  EXPECT_EQ(once[1], points[1]);
  EXPECT_EQ(once[3], points[3]);

  std::size_t told = 0;
  const Relaxed pair = relax(
      Points{{0.1, 0.5}, {0.2, 0.5}},
      {.steps = 999, .until = 1e-9, .box = unit_box, .progress = [&](std::size_t steps, double) {
         told = steps;
       }});
  EXPECT_LT(length(pair.points[0] - Point{0.25, 0.5}), 1e-8);
  EXPECT_EQ(pair.steps, told);
  EXPECT_LT(pair.steps, 40U);
}

TEST(FitAreas, GivesEachCellItsShare) {
  for (const char* family : {"uniform", "clusters", "lattice", "circle", "survey"}) {
    for (const std::size_t count : {1U, 2U, 60U}) {
      SCOPED_TRACE(family + std::to_string(count));
      Points points = make_points(family, count, count);
      std::ranges::sort(points, precedes);
      points.erase(std::ranges::unique(points).begin(), points.end());
      Random random(count);
      std::vector<double> shares(points.size());
      for (double& share : shares) share = std::pow(100, random.real());
      const Box box = default_window(Sites(points));
      for (const auto& clip : {std::vector<Polygon>(), land_in(box)})
        expect_shares(points, fit_areas(points, shares, {.box = box, .clip = clip}), shares,
                      {.box = box, .clip = clip});
    }
  }
}

TEST(FitAreas, CarriesCellsToAnIslandWithNoSite) {
  Random random(1);
  Points points(150);
  for (Point& p : points) p = {random.real() - 3, random.real()};
  const std::vector<double> shares(points.size(), 1);
  const std::vector<Polygon> islands{{{{{0, 0}, {1, 0}, {0, 1}}}},
                                     {{{{40, 30}, {41, 30}, {40, 31}}}}};
  int steps = 0;
  expect_shares(points,
                fit_areas(points, shares, {.clip = islands, .progress = [&](double) { ++steps; }}),
                shares, {.clip = islands});
  EXPECT_LT(steps, 200);
}

TEST(FitAreas, RefusesWhatHasNoAnswer) {
  const auto refusal = [](const Points& points, const std::vector<double>& shares,
                          const FitOptions& options) {
    return refusal_of([&] { fit_areas(points, shares, options); });
  };
  const Points pair{{0, 0}, {1, 0}};
  EXPECT_THAT(refusal({{0, 0}, {1, 0}, {0, 0}}, {1, 1, 1}, {}),
              HasSubstr("site 2: it is at the same place as site 0"));
  EXPECT_THAT(refusal(pair, {1, 0}, {}), HasSubstr("site 1: its share must be a positive"));
  EXPECT_THAT(refusal(pair, {1}, {}), HasSubstr("2 points and 1 shares"));
  EXPECT_THAT(refusal(pair, {1, 1e-30}, {}), HasSubstr("no powers in doubles"));
  EXPECT_THAT(refusal({{0, 0}, {1e-200, 0}}, {1, 2}, {}), HasSubstr("too small for doubles"));
  EXPECT_THAT(refusal(pair, {1, 1}, {.box = Box{{5, 5}, {6, 6}}, .clip = land_in(unit_box)}),
              HasSubstr("no area"));
  EXPECT_THAT(refusal(pair, {1, 1}, {.max_memory = 100}), HasSubstr("memory"));
}

TEST(Relax, WithSharesEndsAtCentredCellsOfThoseShares) {
  const Points points{{0.1, 0.1}, {0.2, 0.8}, {0.5, 0.5}, {0.9, 0.3}, {0.8, 0.9}};
  const std::vector<double> shares{1, 2, 3, 4, 5};
  const CellOptions window{.box = unit_box, .clip = land_in(unit_box)};
  const Relaxed found =
      relax(points,
            {.steps = 500, .until = 1e-4, .shares = shares, .box = unit_box, .clip = window.clip});
  expect_shares(found.points, found.powers, shares, window);
  const Points centroids = areas_with(found.points, found.powers, window).centroids;
  for (std::size_t i = 0; i < points.size(); ++i)
    EXPECT_LT(length(centroids[i] - found.points[i]), 2e-4);
}

TEST(Fitting, HasTheSameBitsOnAnyNumberOfThreads) {
  const Points points = make_points("uniform", 2500, 1);
  RelaxOptions options{.shares = std::vector<double>(points.size(), 1), .threads = 1};
  const Relaxed alone = relax(points, options);
  options.threads = 0;
  const Relaxed shared = relax(points, options);
  EXPECT_EQ(shared.points, alone.points);
  EXPECT_EQ(shared.powers, alone.powers);
}

TEST(Fitting, CanBeInterrupted) {
  std::size_t done = 0;
  const RelaxOptions endless{.steps = SIZE_MAX,
                             .progress = [&](std::size_t steps, double) { done = steps; }};
  EXPECT_THROW(with_control({1, [&] { return done == 3; }},
                            [&] { relax(make_points("uniform", 50, 1), endless); }),
               Interrupted);
}

}  // namespace
}  // namespace nearfar::testing
