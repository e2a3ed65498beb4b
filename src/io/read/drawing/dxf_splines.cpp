// Splines as Bezier curves.
#include <algorithm>

#include "io/read/drawing/dxf_entities.hpp"
#include "io/read/text.hpp"

namespace nearfar::io::dxf {
namespace {

std::vector<double> numbers_with(const Entity& entity, int code) {
  std::vector<double> numbers;
  for (const Tag& tag : entity.tags) {
    if (tag.code == code) numbers.push_back(tag.number());
  }
  return numbers;
}

std::vector<Point> points_with(const Entity& entity, int code) {
  const std::vector<double> xs = numbers_with(entity, code);
  const std::vector<double> ys = numbers_with(entity, code + 10);
  if (xs.size() != ys.size())
    throw Fault(entity.at(), "this SPLINE does not have an x and a y for each of its points");
  std::vector<Point> points(xs.size());
  for (std::size_t i = 0; i < xs.size(); ++i) points[i] = {xs[i], ys[i]};
  return points;
}

// Between the knots a and b, Bezier point i is the blossom at b, taken i times, and a for the rest.
// De Boor's recurrence gives a blossom, with one argument in each of its rounds.
Stroke from_knots(std::span<const ControlPoint> controls, std::span<const double> knots) {
  const std::size_t degree = knots.size() - controls.size() - 1;
  Stroke stroke;
  std::vector<ControlPoint> work;
  for (std::size_t span = degree; span < controls.size(); ++span) {
    if (knots[span] == knots[span + 1]) continue;
    std::vector<ControlPoint> bezier(degree + 1);
    for (std::size_t i = 0; i <= degree; ++i) {
      const auto own = controls.subspan(span - degree, degree + 1);
      work.assign(own.begin(), own.end());
      for (std::size_t round = 1; round <= degree; ++round) {
        const double argument = knots[round <= i ? span + 1 : span];
        for (std::size_t k = degree; k >= round; --k) {
          const double low = knots[span - degree + k];
          const double high = knots[span + k + 1 - round];
          work[k] = blend(work[k - 1], work[k], (argument - low) / (high - low));
        }
      }
      bezier[i] = work.back();
    }
    if (stroke.steps.empty()) stroke.start = bezier.front().at;
    stroke.steps.push_back({bezier.back().at, std::move(bezier)});
  }
  return stroke;
}

// The cubic spline through the points, with the chords' lengths h for its parameter. For continuous
// curvature, the tangents m on either side of a point, and the chords' directions d, must have
//
//     h[i] m[i-1] + 2 (h[i-1] + h[i]) m[i] + h[i-1] m[i+1] = 3 (h[i] d[i-1] + h[i-1] d[i]).
//
// An end with no given tangent has no curvature: 2 m[0] + m[1] = 3 d[0]. Each row has twice as much
// on the diagonal as off it, so each round of Gauss and Seidel at least halves the error.
Stroke through_points(std::vector<Point> points, const Entity& entity) {
  const bool is_closed = entity.has_flag(1);
  if (is_closed) points.push_back(points.front());
  points.erase(std::ranges::unique(points).begin(), points.end());
  Stroke stroke{points.front()};
  const std::size_t last = points.size() - 1;
  if (last == 0) return stroke;
  const auto h = [&](std::size_t i) { return length(points[i + 1] - points[i]); };
  const auto d = [&](std::size_t i) { return unit(points[i + 1] - points[i]); };
  std::vector<Point> m(points.size());
  const auto between = [&](std::size_t before, std::size_t after) {
    const double share = h(after) / (h(before) + h(after));
    return 0.5 *
           (share * (3 * d(before) - m[before]) + (1 - share) * (3 * d(after) - m[after + 1]));
  };
  const auto at_end = [&](int code, std::size_t chord, std::size_t neighbor) {
    if (is_closed) return between(last - 1, 0);
    const Point given = entity.point(code);
    return given != Point{0, 0} ? unit(given) : 0.5 * (3 * d(chord) - m[neighbor]);
  };
  for (int round = 0; round < 54; ++round) {
    m[0] = at_end(12, 0, 1);
    for (std::size_t i = 1; i < last; ++i) m[i] = between(i - 1, i);
    m[last] = at_end(13, last - 1, last - 1);
  }
  for (std::size_t i = 0; i < last; ++i)
    stroke.curve_to({points[i] + h(i) / 3 * m[i], points[i + 1] - h(i) / 3 * m[i + 1]},
                    points[i + 1]);
  return stroke;
}

}  // namespace

Stroke spline_of(const Entity& entity) {
  const auto require = [&](bool holds, const char* what) {
    if (!holds) throw Fault(entity.at(), std::string("this SPLINE must have ") + what);
  };
  const std::vector<Point> points = points_with(entity, 10);
  if (points.empty()) {
    std::vector<Point> fit = points_with(entity, 11);
    require(!fit.empty(), "control points or fit points");
    return through_points(std::move(fit), entity);
  }
  const double degree = entity.number(71, 3);
  const std::vector<double> knots = numbers_with(entity, 40);
  std::vector<double> weights = numbers_with(entity, 41);
  if (weights.empty()) weights.assign(points.size(), 1);
  const auto count = static_cast<double>(points.size());
  require(degree >= 1 && degree <= 15 && degree < count,
          "a degree from 1 to 15, and more control points than that");
  require(static_cast<double>(knots.size()) == count + degree + 1 &&
              std::ranges::is_sorted(knots) &&
              knots[knots.size() - points.size() - 1] < knots[points.size()],
          "rising knots: as many as its control points and its degree, and one more");
  const auto [least, most] = std::ranges::minmax(weights);
  require(weights.size() == points.size() && least > 1e-12 * most && least > 1e-100,
          "a positive weight for each control point, with none under 1e-12 of another");
  std::vector<ControlPoint> controls(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) controls[i] = {points[i], weights[i]};
  return from_knots(controls, knots);
}

}  // namespace nearfar::io::dxf
