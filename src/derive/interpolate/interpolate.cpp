#include "nearfar/interpolate.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "derive/interpolate/sibson.hpp"
#include "derive/window.hpp"
#include "exact/orientation.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar {

struct detail::Surface {
  InterpolationOptions options;
  Box bounds{};
  /// Where the points are all on a line, they are here in order, and there is no mesh.
  std::vector<Point> row;
  std::optional<derive::TriangleMesh> mesh;
  std::vector<double> values;  ///< of the distinct points, in the order of either
};

namespace derive {
namespace {

using detail::Surface;

void check_values(std::size_t count, std::span<const double> values, std::size_t width) {
  if (width == 0 || values.size() / width != count || values.size() % width != 0) {
    throw InvalidOption("there are " + std::to_string(count) + " points and " +
                        std::to_string(values.size()) +
                        " values, and each point needs the same number of them");
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i]))
      throw InvalidSite(i / width, i / width, "its value is not finite");
  }
}

/// Leaves one point for each place, with the number of its row in the result.
std::vector<double> merge_repeats(Buffer<planar::IndexedPoint>& points,
                                  std::span<const double> values, std::size_t width) {
  planar::sort_by_position(points);
  std::vector<double> means;
  means.reserve(values.size());
  Index count = 0;
  for (std::size_t first = 0, end = 0; first < points.size(); first = end, ++count) {
    while (end < points.size() && points[end].at == points[first].at) ++end;
    const auto copies = std::span(points).subspan(first, end - first);
    for (std::size_t k = 0; k < width; ++k) {
      const auto value = [&](const planar::IndexedPoint& copy) {
        return values[copy.index * width + k];
      };
      double mean = 0;
      for (const planar::IndexedPoint& copy : copies)
        mean += value(copy) / static_cast<double>(copies.size());
      const auto [least, most] = std::ranges::minmax(copies, {}, value);
      means.push_back(std::clamp(mean, value(least), value(most)));
    }
    points[count] = {points[first].at, count, 0};
  }
  points.resize(count);
  return means;
}

Surface surface_of(std::span<const Point> given, std::span<const double> values,
                   const InterpolationOptions& options) {
  Surface surface{options, Sites(std::vector(given.begin(), given.end())).bounds(), {}, {}, {}};
  const std::size_t width = options.width;
  check_values(given.size(), values, width);
  const auto n = static_cast<double>(given.size());
  require_room({"interpolating " + std::to_string(given.size()) + " points",
                360 * n + 16 * static_cast<double>(values.size()), 6 * n},
               options.max_memory);
  Buffer<planar::IndexedPoint> points(given.size());
  planar::number(given, points);
  const std::vector<double> means = merge_repeats(points, values, width);
  const auto is_in_line = [&](const planar::IndexedPoint& point) {
    return exact::orientation(points.front().at, points.back().at, point.at) == 0;
  };
  if (std::ranges::all_of(points, is_in_line)) {
    for (const planar::IndexedPoint& point : points) surface.row.push_back(point.at);
  } else {
    surface.mesh.emplace(points, options.max_memory);
  }
  surface.values.resize(means.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    std::copy_n(&means[points[i].index * width], width, &surface.values[i * width]);
  return surface;
}

/// For one place after another, on one thread.
class Sampler {
 public:
  explicit Sampler(const Surface& surface) : surface_(surface) {
    if (surface.mesh) weights_.emplace(*surface.mesh);
  }

  /// A mean lies between its terms, so a constant comes out as it is.
  void sample(Point place, double* values) {
    weights_ ? weights_->find(place, parts_) : find_in_row(place);
    const std::size_t width = surface_.options.width;
    if (parts_.empty()) return void(std::fill_n(values, width, NAN));
    double total = 0;
    for (const Contribution& part : parts_) total += part.weight;
    for (Contribution& part : parts_) part.weight /= total;
    for (std::size_t k = 0; k < width; ++k) {
      double sum = 0;
      double least = HUGE_VAL;
      double most = -HUGE_VAL;
      for (const auto& [point, weight] : parts_) {
        const double value = surface_.values[point * width + k];
        sum += weight * value;
        least = std::min(least, value);
        most = std::max(most, value);
      }
      values[k] = std::clamp(sum, least, most);
    }
  }

 private:
  void find_in_row(Point place) {
    const std::vector<Point>& row = surface_.row;
    const auto after =
        static_cast<Index>(std::ranges::lower_bound(row, place, precedes) - row.begin());
    parts_.clear();
    if (after == row.size()) return;
    if (row[after] == place) return parts_.push_back({after, 1});
    if (after > 0 && exact::orientation(row.front(), row.back(), place) == 0)
      set_between(parts_, after - 1, row[after - 1], after, row[after], place);
  }

  const Surface& surface_;
  std::optional<SibsonWeights> weights_;
  std::vector<Contribution> parts_;
};

/// With no values yet.
Grid grid_for(const GridOptions& options, const Surface& surface) {
  if (options.columns == 0) throw InvalidOption("a grid needs a column or more");
  Box box = box_for(options.box, options.clip, surface.bounds);
  const auto columns = static_cast<double>(options.columns);
  auto rows = static_cast<double>(options.rows);
  if (options.rows == 0) {
    // A box that is a whole number of cells high, but for rounding, gets no further row.
    const double size = (box.high.x - box.low.x) / columns;
    const double fit = (box.high.y - box.low.y) / size;
    rows = std::max(1.0, std::ceil(fit - 1e-6));
    box.high.y = box.low.y + rows * size;
  }
  require_room(
      {"a grid of this size", 8 * columns * rows * static_cast<double>(surface.options.width), 0,
       "take fewer cells"},
      surface.options.max_memory);
  return {box, options.columns, static_cast<std::size_t>(rows), {}};
}

}  // namespace
}  // namespace derive

NaturalNeighbor::NaturalNeighbor(std::span<const Point> points, std::span<const double> values,
                                 const InterpolationOptions& options) {
  with_threads(options.threads, [&] {
    surface_ = std::make_shared<detail::Surface>(derive::surface_of(points, values, options));
  });
}

double NaturalNeighbor::operator()(Point query) const { return (*this)({&query, 1})[0]; }

std::vector<double> NaturalNeighbor::operator()(std::span<const Point> queries) const {
  const std::size_t width = surface_->options.width;
  const auto count = static_cast<double>(queries.size());
  require_room({"the values at these queries", (16 + 8 * static_cast<double>(width)) * count, count,
                "take fewer at a time"},
               surface_->options.max_memory);
  Buffer<Keyed> order(queries.size());
  for (Index i = 0; i < order.size(); ++i) {
    if (!(std::abs(queries[i].x) <= max_coordinate && std::abs(queries[i].y) <= max_coordinate))
      throw Error("query " + std::to_string(i) + " is not finite, or is beyond 1e100");
    order[i] = {locality_key(queries[i], surface_->bounds) >> 8, i};
  }
  sort_by_key(order);
  std::vector<double> values(queries.size() * width);
  with_threads(surface_->options.threads, [&] {
    for_blocks(order.size(), 1024, [&](std::size_t begin, std::size_t end) {
      derive::Sampler sampler(*surface_);
      for (std::size_t i = begin; i < end; ++i) {
        __builtin_prefetch(&queries[order[std::min(i + 8, end - 1)].index]);
        sampler.sample(queries[order[i].index], &values[order[i].index * width]);
      }
    });
  });
  return values;
}

Grid NaturalNeighbor::grid(const GridOptions& options) const {
  Grid grid = derive::grid_for(options, *surface_);
  std::optional<planar::PolygonTree> clip;
  if (!options.clip.empty()) clip.emplace(options.clip);
  const std::size_t width = surface_->options.width;
  grid.values.assign(grid.columns * grid.rows * width, NAN);
  const Point size{(grid.box.high.x - grid.box.low.x) / static_cast<double>(grid.columns),
                   (grid.box.high.y - grid.box.low.y) / static_cast<double>(grid.rows)};
  with_threads(surface_->options.threads, [&] {
    for_blocks(grid.columns * grid.rows, 1024, [&](std::size_t begin, std::size_t end) {
      derive::Sampler sampler(*surface_);
      for (std::size_t i = begin; i < end; ++i) {
        const std::size_t rows_below = grid.rows - 1 - i / grid.columns;
        const Point center =
            grid.box.low + Point{(static_cast<double>(i % grid.columns) + 0.5) * size.x,
                                 (static_cast<double>(rows_below) + 0.5) * size.y};
        if (!clip || clip->contains(center)) sampler.sample(center, &grid.values[i * width]);
      }
    });
  });
  return grid;
}

}  // namespace nearfar
