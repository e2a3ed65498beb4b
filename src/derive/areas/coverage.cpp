#include "derive/areas/coverage.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/orientation.hpp"
#include "planar/winding.hpp"

namespace nearfar::derive {
namespace {

std::vector<Segment> as_segments(std::span<const Point> points) {
  std::vector<Segment> segments;
  segments.reserve(points.size());
  for (const Point p : points) segments.push_back({p, p});
  return segments;
}

}  // namespace

/// Walks through the regions of the arrangement with one winding number for each record.
class Coverage::Surveyor {
 public:
  Surveyor(Coverage& coverage, const Sites& sites, FillRule rule)
      : coverage_(coverage),
        sites_(sites),
        arrangement_(coverage.arrangement_),
        incidence_(coverage.incidence_),
        node_count_(to_index(arrangement_.nodes.size())),
        winding_(sites.record_count(), planar::Winding::rule_for(rule)) {}

  void run() {
    // A list for each side, of the nodes that are surveyed from its region.
    Buffer<Index> first_node(incidence_.next.size(), no_index);
    Buffer<Index> next_node(node_count_);
    for (Index node = 0; node < node_count_; ++node) {
      const Index side = incidence_.beside_node[node];
      if (side == no_index) {
        survey_node(node);
      } else {
        next_node[node] = std::exchange(first_node[side], node);
      }
    }
    for_each_side(
        incidence_, [&](Index s, int way) { cross(s, way); },
        [&](Index side) {
          survey_side(side);
          for (Index node = first_node[side]; node != no_index; node = next_node[node])
            survey_node(node);
        });
  }

 private:
  [[nodiscard]] Index record(Index site) const { return to_index(sites_.record(site)); }
  [[nodiscard]] bool is_side(Index site) const {
    return sites_.form(site) == SiteForm::polygon_side;
  }

  void cross(Index s, int way) {
    for (const Index site : incidence_.covers_of(s)) {
      if (is_side(site))
        winding_.add(record(site), way * planar::turns_above(sites_.segment(site)));
    }
  }

  [[nodiscard]] Hold beside(Index feature) const {
    Hold hold{winding_.lowest_holder(), no_index};
    if (hold.record == no_index) return hold;
    for (const Index site : coverage_.sites_of(feature)) {
      if (winding_.holds(record(site))) hold.site = std::min(hold.site, site);
    }
    return hold;
  }

  /// All round a feature, the holders differ only by those that have it on their outline. So any
  /// one region next to it will do.
  [[nodiscard]] Hold on(Index feature) const {
    const std::span<const Index> sites = coverage_.sites_of(feature);
    Index lowest = no_index;
    for (const Index site : sites) {
      if (is_side(site) || winding_.holds(record(site))) lowest = std::min(lowest, record(site));
    }
    Hold hold{std::min(lowest, winding_.lowest_holder()), no_index};
    for (const Index site : sites) {
      if (record(site) == lowest) hold.site = std::min(hold.site, site);
    }
    return hold;
  }

  // A node is the nearest feature only in an angle of a half turn or more between its subsegments.
  void survey_side(Index side) {
    const Index feature = node_count_ + side / 2;
    coverage_.beside_[2 * feature + side % 2] = beside(feature);
    if (side % 2 == 0) coverage_.on_[feature] = on(feature);

    const Index onward = incidence_.next[side];
    const Index node = arrangement_.origin(onward);
    const int turn = onward == twin(side)
                         ? -1
                         : exact::turn(arrangement_.course(side), arrangement_.course(onward));
    if (turn == 0) coverage_.straight_[node] = arrangement_.subsegments[side / 2].source;
    if (turn <= 0) coverage_.beside_[2 * node + (turn == 0 ? side % 2 : 0)] = beside(node);
  }

  void survey_node(Index node) {
    coverage_.on_[node] = on(node);
    const auto has_length = [&](Index site) {
      return sites_.segment(site).start != sites_.segment(site).end;
    };
    if (std::ranges::none_of(coverage_.sites_of(node), has_length))
      coverage_.beside_[2 * node] = beside(node);
  }

  Coverage& coverage_;
  const Sites& sites_;
  const planar::Arrangement& arrangement_;
  const planar::Incidence& incidence_;
  Index node_count_;
  planar::Winding winding_;
};

Coverage::Coverage(const Sites& sites, FillRule rule, std::size_t max_memory)
    : points_(as_segments(sites.points())),
      arrangement_(
          planar::arrange(points_.empty() ? sites.segments() : points_, max_memory, &incidence_)),
      straight_(arrangement_.nodes.size(), no_index),
      beside_(2 * (arrangement_.nodes.size() + arrangement_.subsegments.size())),
      on_(beside_.size() / 2) {
  NEARFAR_ASSERT(sites.lines().empty());
  list_sites_of_nodes();
  if (sites.has_polygons()) Surveyor(*this, sites, rule).run();
}

// A site that passes through a node is listed there twice.
void Coverage::list_sites_of_nodes() {
  const planar::NodeGeometry& geometry = arrangement_.geometry;
  std::vector<std::pair<Index, Index>> points;  // a node and a site of no length
  for (Index site = 0; site < geometry.segments().size(); ++site) {
    const auto [start, end] = geometry.segments()[site];
    if (start != end) continue;
    const auto node = std::ranges::partition_point(
        arrangement_.nodes, [&, at = start](const planar::Node& other) {
          return geometry.compare(other, {at, no_index, no_index}) < 0;
        });
    points.emplace_back(to_index(static_cast<std::size_t>(node - arrangement_.nodes.begin())),
                        site);
  }
  const auto for_each_pair = [&](const auto& visit) {
    for (Index side = 0; side < incidence_.next.size(); ++side) {
      for (const Index site : incidence_.covers_of(side / 2))
        visit(arrangement_.origin(side), site);
    }
    for (const auto& [node, site] : points) visit(node, site);
  };
  node_starts_.assign(arrangement_.nodes.size() + 1, 0);
  for_each_pair([&](Index node, Index /*site*/) { ++node_starts_[node]; });
  std::partial_sum(node_starts_.begin(), node_starts_.end(), node_starts_.begin());
  node_sites_.resize(node_starts_.back());
  for_each_pair([&](Index node, Index site) { node_sites_[--node_starts_[node]] = site; });
}

std::span<const Index> Coverage::sites_of(Index feature) const {
  const Index node_count = to_index(arrangement_.nodes.size());
  if (feature >= node_count) return incidence_.covers_of(feature - node_count);
  return {node_sites_.data() + node_starts_[feature],
          node_sites_.data() + node_starts_[feature + 1]};
}

Hold Coverage::at(Index feature, Point place) const {
  const Index node_count = to_index(arrangement_.nodes.size());
  const Index along = feature < node_count ? straight_[feature]
                                           : arrangement_.subsegments[feature - node_count].source;
  if (along == no_index) {
    const bool is_node = arrangement_.geometry.compare(arrangement_.nodes[feature],
                                                       {place, no_index, no_index}) == 0;
    return is_node ? on(feature) : beside(2 * feature);
  }
  const auto [start, end] = arrangement_.geometry.line(along);
  const int side = exact::orientation(start, end, place);
  return side == 0 ? on(feature) : beside(2 * feature + (side > 0 ? 0 : 1));
}

// The sides that cross the ray from the place toward greater x add up to the winding number.
bool holds(const Sites& sites, std::size_t record, FillRule rule, Point place) {
  planar::Winding winding(1, planar::Winding::rule_for(rule));
  const std::size_t end = sites.first_site(record + 1);
  for (std::size_t site = sites.first_site(record); site < end; ++site) {
    if (sites.form(site) != SiteForm::polygon_side) continue;
    const auto [a, b] = sites.segment(site);
    if (place.y < std::min(a.y, b.y) || place.y > std::max(a.y, b.y)) continue;
    const int turn = exact::orientation(a, b, place);
    if (turn == 0 && std::min(a.x, b.x) <= place.x && place.x <= std::max(a.x, b.x)) return true;
    if ((a.y <= place.y) != (b.y <= place.y) && turn == (a.y < b.y ? 1 : -1)) winding.add(0, turn);
  }
  return winding.holds(0);
}

}  // namespace nearfar::derive
