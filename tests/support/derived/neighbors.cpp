// Rounding can squeeze a thin cell out, or leave a short border no length. So in general the lists
// are held between two bounds. On a small grid nothing is so fine, and they must match the cells.
#include <map>
#include <set>

#include "support/derived/checks.hpp"
#include "support/derived/records.hpp"
#include "support/derived/tiling.hpp"
#include "support/fault.hpp"
#include "support/oracle.hpp"
#include "support/vectors.hpp"

namespace nearfar::testing {
namespace {

using CellPair = std::pair<std::size_t, std::size_t>;

/// For each pair that shares a side, the longest.
std::map<CellPair, Segment> shared_sides(const Cells& cells) {
  std::map<std::array<double, 4>, std::size_t> cell_of;
  std::map<CellPair, Segment> shared;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    for (const auto& [a, b] : sides_in(cells[cell])) {
      cell_of[{a.x, a.y, b.x, b.y}] = cell;
      const auto twin = cell_of.find({b.x, b.y, a.x, a.y});
      if (twin == cell_of.end()) continue;
      Segment& longest = shared[{twin->second, cell}];
      if (length(b - a) > length(longest.end - longest.start)) longest = {a, b};
    }
  }
  return shared;
}

bool is_on_a_small_grid(const Diagram& diagram, Box box, const CellOptions& options) {
  const Sites& sites = diagram.sites();
  if (sites.kind() == SiteKind::lines || options.tolerance != 0) return false;
  std::vector<Segment> all = sides_in(options.clip);
  for (std::size_t site = 0; site < sites.size(); ++site) all.push_back(sites.segment(site));
  if (options.box) all.push_back({box.low, box.high});
  const auto is_whole = [](Point p) {
    return magnitude(p) <= 8 && p == Point{std::round(p.x), std::round(p.y)};
  };
  return std::ranges::all_of(
      all, [&](const Segment& s) { return is_whole(s.start) && is_whole(s.end); });
}

/// The cells that have a claim to a place, to within the slack.
std::set<std::size_t> claimants(const Diagram& diagram, const CellOptions& options, Point p,
                                double slack) {
  const Sites& sites = diagram.sites();
  const long double best = extreme_distance(diagram, p);
  std::set<std::size_t> found;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (std::abs(distance_to(sites, site, p, diagram.distance()) - best) <= 2 * slack)
      found.insert(options.by_site ? site : sites.record(site));
  }
  for (std::size_t record = 0; options.filled && record < sites.record_count(); ++record) {
    if (rings_hold(sides_in(sites, record), options.fill_rule, p)) found.insert(record);
  }
  return found;
}

/// Every true border in the box has one of these on it.
std::vector<Point> places_on_borders(const Cells& cells, const Diagram& diagram, double slack) {
  const Box box{cells.window.low - Point{slack, slack}, cells.window.high + Point{slack, slack}};
  std::vector<Point> places = cells.corners;
  for (const Edge edge : diagram.edges()) {
    if (edge.from() && enclose(box, edge.from()->at()) == box) places.push_back(edge.from()->at());
    for (const Polyline& part : trace(diagram, edge, box))
      places.insert(places.end(), part.points.begin(), part.points.end());
  }
  return places;
}

}  // namespace

std::string fault_in_neighbors(const std::vector<std::vector<std::uint32_t>>& neighbors,
                               const Cells& cells, const Diagram& diagram,
                               const CellOptions& options) {
  return fault_found_by([&] {
    require(neighbors.size() == cells.size(), "the lists are not one for each cell");
    const BorderSlack slack(cells, diagram, options);
    const bool is_coarse = is_on_a_small_grid(diagram, cells.window, options);
    const std::map<CellPair, Segment> shared = shared_sides(cells);
    const auto is_long = [&](const Segment& s) { return length(s.end - s.start) > slack.rounding; };
    for (std::size_t a = 0; a < cells.size(); ++a) {
      require(std::ranges::adjacent_find(neighbors[a], std::greater_equal()) == neighbors[a].end(),
              "a list does not rise", a);
      for (const std::size_t b : neighbors[a]) {
        require(b != a && std::ranges::count(neighbors.at(b), a) == 1, "a pair is one-sided", a);
        if (b < a || (shared.contains({a, b}) && is_long(shared.at({a, b})))) continue;
        const auto both_claim = [&](Point p) {
          const std::set<std::size_t> found = claimants(diagram, options, p, slack.total);
          return found.contains(a) && found.contains(b);
        };
        require(!is_coarse && std::ranges::any_of(places_on_borders(cells, diagram, slack.rounding),
                                                  both_claim),
                "two neighbours share no border", a);
      }
    }
    for (const auto& [pair, side] : shared) {
      if (!is_long(side) || std::ranges::count(neighbors[pair.first], pair.second) != 0) continue;
      const Point middle = midpoint(side.start, side.end);
      const Box box = cells.window;
      const bool is_at_rim =
          std::min({middle.x - box.low.x, middle.y - box.low.y, box.high.x - middle.x,
                    box.high.y - middle.y}) <= slack.rounding ||
          clearance(sides_in(options.clip), middle) <= slack.rounding;
      require(
          is_at_rim || (!is_coarse && claimants(diagram, options, middle, slack.total).size() > 2),
          "two cells share a border and are no neighbours", pair.first);
    }
  });
}

}  // namespace nearfar::testing
