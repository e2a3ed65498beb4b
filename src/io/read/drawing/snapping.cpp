// Ends that miss each other by a little, and pieces that were drawn twice.
#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "io/read/drawing/chains.hpp"
#include "support/disjoint_sets.hpp"
#include "support/vectors.hpp"

namespace nearfar::io {
namespace {

/// For each point, the lowest that is joined to it by steps of at most `reach`. In a grid of
/// squares half as wide as that, the points of a square are all joined, and only squares within two
/// of each other can be.
std::vector<Index> lowest_near(std::span<const Point> points, double reach) {
  using Square = std::pair<double, double>;
  std::map<Square, std::vector<Index>> grid;
  DisjointSets groups(points.size());
  for (Index i = 0; i < points.size(); ++i) {
    const Point step = points[i] - points[0];
    std::vector<Index>& own =
        grid[{std::floor(2 * step.x / reach), std::floor(2 * step.y / reach)}];
    if (!own.empty()) groups.unite(own.front(), i);
    if (own.empty() || points[own.back()] != points[i]) own.push_back(i);
  }
  const auto join = [&](std::span<const Index> some, std::span<const Index> others) {
    for (const Index i : some) {
      check_interrupt();
      if (groups.find(i) == groups.find(others.front())) return;
      const auto is_near = [&](Index k) { return length(points[k] - points[i]) <= reach; };
      if (std::ranges::any_of(others, is_near)) groups.unite(i, others.front());
    }
  };
  for (const auto& [square, own] : grid) {
    for (const double x : {square.first, square.first + 1, square.first + 2}) {
      const auto end = grid.upper_bound({x, square.second + 2});
      for (auto other = grid.lower_bound({x, square.second - 2}); other != end; ++other)
        join(own, other->second);
    }
  }
  std::vector<Index> lowest(points.size());
  for (Index i = 0; i < lowest.size(); ++i) lowest[i] = groups.find(i);
  return lowest;
}

bool chain_precedes(std::span<const Point> a, std::span<const Point> b) {
  return std::ranges::lexicographical_compare(a, b, precedes);
}

}  // namespace

// A piece that shrinks to a point has done its job, which was to join its neighbours.
void snap_ends(std::vector<Chain>& pieces, double reach) {
  std::vector<Point> ends;
  const auto is_open = [](const Chain& piece) {
    return piece.points.front() != piece.points.back();
  };
  for (const Chain& piece : pieces) {
    if (is_open(piece)) ends.insert(ends.end(), {piece.points.front(), piece.points.back()});
  }
  if (reach == 0) return;
  const std::vector<Index> lowest = lowest_near(ends, reach);
  std::vector<Index> sizes(ends.size());
  for (const Index group : lowest) ++sizes[group];
  std::size_t end = 0;
  for (Chain& piece : pieces) {
    if (!is_open(piece)) continue;
    std::vector<Point>& points = piece.points;
    points.front() = ends[lowest[end++]];
    points.back() = ends[lowest[end++]];
    points.erase(std::ranges::unique(points).begin(), points.end());
    if (points.size() == 1 && sizes[lowest[end - 1]] > 2) points.clear();
  }
  std::erase_if(pieces, [](const Chain& piece) { return piece.points.empty(); });
}

std::size_t remove_repeats(std::vector<Chain>& pieces) {
  std::set<std::vector<Point>, decltype(&chain_precedes)> seen(chain_precedes);
  std::vector<Chain> kept;
  for (Chain& piece : pieces) {
    std::vector<Point> key(piece.points.rbegin(), piece.points.rend());
    if (chain_precedes(piece.points, key)) key = piece.points;
    if (seen.insert(std::move(key)).second) kept.push_back(std::move(piece));
  }
  const std::size_t repeats = pieces.size() - kept.size();
  pieces = std::move(kept);
  return repeats;
}

}  // namespace nearfar::io
