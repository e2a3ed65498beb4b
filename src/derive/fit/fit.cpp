#include "nearfar/fit.hpp"

#include <algorithm>
#include <cmath>

#include "derive/fit/fitter.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace derive {
namespace {

/// Moves each point that has a cell, to a place that the given coordinates can hold. Returns the
/// longest move.
double move_to_centroids(std::vector<Point>& points, const Masses& masses, const Ground& ground) {
  const Box box = ground.window().box;
  double longest = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (masses.areas[i] == 0) continue;
    const auto [x, y] = ground.global({std::clamp(masses.centroids[i].x, box.low.x, box.high.x),
                                       std::clamp(masses.centroids[i].y, box.low.y, box.high.y)});
    const Point moved = ground.local({std::clamp(x, -max_coordinate, max_coordinate),
                                      std::clamp(y, -max_coordinate, max_coordinate)});
    longest = std::max(longest, dot(moved - points[i], moved - points[i]));
    points[i] = moved;
  }
  return std::sqrt(longest) * ground.unit();
}

Relaxed relaxed(std::span<const Point> given, const RelaxOptions& options) {
  const Ground ground(given, options.box, options.clip);
  std::vector<Point> points = ground.local(given);
  std::optional<Fitter> fitter;
  if (!options.shares.empty()) {
    fitter.emplace(ground, options.shares, points.size(), options.max_memory);
    fitter->fit(points);
  }
  Relaxed result{{given.begin(), given.end()}, {}};
  while (result.steps < options.steps && (result.steps == 0 || result.move > options.until)) {
    if (fitter) {
      result.move = move_to_centroids(points, fitter->masses(), ground);
      fitter->fit(points);
    } else {
      const Diagram diagram = nearest(points, {.max_memory = options.max_memory});
      result.move = move_to_centroids(points, masses_in(ground.window(), diagram, false), ground);
    }
    ++result.steps;
    if (options.progress) options.progress(result.steps, result.move);
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    Point& point = result.points[ground.given(i)];
    if (ground.local(point) != points[i]) point = ground.global(points[i]);
  }
  if (fitter) result.powers = fitter->given_powers();
  return result;
}

}  // namespace
}  // namespace derive

std::vector<double> fit_areas(std::span<const Point> points, std::span<const double> shares,
                              const FitOptions& options) {
  std::vector<double> powers;
  with_threads(options.threads, [&] {
    const derive::Ground ground(points, options.box, options.clip);
    derive::Fitter fitter(ground, shares, points.size(), options.max_memory);
    fitter.fit(ground.local(points), options.progress);
    powers = fitter.given_powers();
  });
  return powers;
}

Relaxed relax(std::span<const Point> points, const RelaxOptions& options) {
  if (!(options.until >= 0)) throw InvalidOption("the move to stop at must not be negative");
  Relaxed result;
  with_threads(options.threads, [&] { result = derive::relaxed(points, options); });
  return result;
}

}  // namespace nearfar
