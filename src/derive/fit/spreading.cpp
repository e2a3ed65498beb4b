// Up to terms that all points share, the power of x to p is -2 (x . p - f(p)), where its weight is
// |p|^2 - 2 f(p). If f is strictly convex, then x . p - f(p) is greatest at p just for x = grad
// f(p). So that place lies within the cell of p.
//
// Here f is a function of x plus a function of y. Each has for its slope the coordinate that a
// point would have if the shares were laid out evenly across the box, in their order along that
// axis. That spreads clusters out, and brings in the points that lie outside.
#include <algorithm>
#include <numeric>
#include <utility>

#include "derive/fit/fitter.hpp"
#include "support/sort.hpp"

namespace nearfar::derive {

std::vector<double> spreading_powers(std::span<const Point> points, std::span<const double> shares,
                                     Box box) {
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  std::vector<double> powers(points.size());
  std::vector<Index> order(points.size());
  std::vector<double> lags(points.size());  // by rank: a coordinate less its slope
  for (const auto axis : {&Point::x, &Point::y}) {
    const auto coordinate = [&](std::size_t rank) { return points[order[rank]].*axis; };
    std::iota(order.begin(), order.end(), 0);
    sort_interruptibly(order, [&](Index a, Index b) {
      return std::pair(points[a].*axis, a) < std::pair(points[b].*axis, b);
    });
    double before = 0;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
      double own = 0;
      for (; end < order.size() && coordinate(end) == coordinate(first); ++end)
        own += shares[order[end]];
      const double slope =
          box.low.*axis + (before + own / 2) / total * (box.high.*axis - box.low.*axis);
      std::fill_n(&lags[first], end - first, coordinate(first) - slope);
      before += own;
    }
    // The weight grows by twice the lag. Summing from the middle keeps most weights small.
    const auto add_from_middle = [&](std::ptrdiff_t way) {
      double sum = 0;
      for (std::size_t last = order.size() / 2, rank = last + static_cast<std::size_t>(way);
           rank < order.size(); last = rank, rank += static_cast<std::size_t>(way)) {
        sum += (coordinate(rank) - coordinate(last)) * (lags[rank] + lags[last]);
        powers[order[rank]] += sum;
      }
    };
    add_from_middle(1);
    add_from_middle(-1);
  }
  return powers;
}

}  // namespace nearfar::derive
