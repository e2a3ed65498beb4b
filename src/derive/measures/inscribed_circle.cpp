// The largest disk inside a polygon is centred at a vertex of the nearest diagram of its boundary.
//
// Between parallel sides the disk can slide along an edge, and rounding alone would then pick one
// end. So this gathers the plateau: the edges, connected to the best vertex, along which the radius
// stays within rounding of the best. The centre is the middle of that.
//
//     +-----------------------+
//     | \                   / |
//     |   o=======x=======o   |      =  the plateau
//     | /                   \ |
//     +-----------------------+
#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "build/feature_graph.hpp"
#include "derive/measures/common.hpp"
#include "nearfar/records.hpp"
#include "planar/fill.hpp"
#include "sites/outline.hpp"
#include "support/parallel.hpp"

namespace nearfar {
namespace {

using build::FeatureGraph;

class Inscriber {
 public:
  /// The boundary has a subsegment. `scale` is the largest magnitude of a coordinate of it.
  Inscriber(const planar::FillBoundary& boundary, double scale)
      : boundary_(boundary),
        graph_(boundary.arrangement),
        given_(graph_.given_numbers()),
        node_count_(to_index(boundary.arrangement.nodes.size())),
        scale_(scale) {}

  /// Its `sites` count among the boundary's sources.
  Circle circle() && {
    const Index summit = highest_vertex();
    const double best = vertex(summit).radius;
    // Each coordinate is within 2^-53 of the scale. This lets some dozens of roundings pass for
    // parallel.
    rounding_ = std::min(0x1p-47 * scale_, 0x1p-10 * best);
    const std::vector<Index> plateau = plateau_from(summit, best - rounding_);

    const auto farthest_from = [&](Point from) {
      return vertex(std::ranges::max(plateau, {},
                                     [&](Index e) { return length(vertex(e).at - from); }))
          .at;
    };
    const Point first = farthest_from(vertex(summit).at);
    const Point middle = midpoint(first, farthest_from(first));
    const auto miss = [&](Index e, Point p) { return planar::distance(chord(e), p); };
    const Index edge = std::ranges::min(plateau, {}, [&](Index e) { return miss(e, middle); });

    Circle circle{middle, 0, {}};
    if (miss(edge, middle) > rounding_) circle.center = planar::nearest_point(chord(edge), middle);
    const auto [start, end] = chord(edge);
    const double share = start == end ? 0 : length(circle.center - start) / length(end - start);
    circle.radius = vertex(edge).radius;
    if (share > 0)
      circle.radius += std::min(share, 1.0) * (vertex(twin(edge)).radius - circle.radius);
    for (const Index e : plateau) {
      if (e == edge || miss(e, circle.center) <= rounding_) circle.sites.push_back(site_of(e));
    }
    return circle;
  }

 private:
  const FeatureGraph::Estimate& vertex(Index e) {
    const Index number = graph_.origin(e)->vertex;
    if (!measured_.contains(number)) measured_.emplace(number, graph_.measure_origin(e, scale_));
    return measured_.at(number);
  }

  /// The edge if it is on the plateau, and else just its start.
  Segment chord(Index e) {
    return {vertex(e).at,
            std::ranges::binary_search(level_, e / 2) ? vertex(twin(e)).at : vertex(e).at};
  }

  /// A node's face lies inside where the node is a reflex corner. That of a straight corner is a
  /// mere line, and each vertex on it also has a twin at the same place among the subsegments.
  [[nodiscard]] bool is_inside(Index e) const {
    const Index flank = graph_.flank(e);
    const Index feature = given_[flank / 2];
    if (feature < node_count_) return boundary_.is_reflex[feature];
    return boundary_.is_filled[2 * (feature - node_count_) + flank % 2];
  }

  /// A half-edge from it. Only vertices whose estimates leave them a chance are measured.
  Index highest_vertex() {
    std::vector<std::pair<double, Index>> candidates;  // with the most that the radius can be
    std::vector<Index> edges;
    for (Index feature = 0; feature < given_.size(); ++feature) {
      graph_.edges_of(feature, edges);
      for (const Index e : edges) {
        const auto estimate = is_inside(e) ? graph_.origin(e) : std::nullopt;
        if (estimate) candidates.emplace_back(estimate->radius + estimate->error, e);
      }
    }
    NEARFAR_ASSERT(!candidates.empty());
    Index best = std::ranges::max(candidates).second;
    double radius = vertex(best).radius;
    for (const auto& [most, e] : candidates) {
      if (most > radius && vertex(e).radius > radius) radius = vertex(best = e).radius;
    }
    return best;
  }

  /// The normal at a straight corner passes through the boundary, from one flank to the other.
  [[nodiscard]] bool straddles(Index e) const {
    return std::ranges::any_of(std::array{e, twin(e)}, [&](Index half) {
      return graph_.flank(half) != graph_.flank(graph_.next_at_vertex(twin(half)));
    });
  }

  /// Between two subsegments the radius is linear. Beside a node it dips in the middle.
  bool stays_above(Index e, double floor) {
    const auto far = graph_.origin(twin(e));
    if (floor <= 0 || !far || far->radius + far->error < floor || straddles(e)) return false;
    const Point from = vertex(e).at;
    for (const Index feature : {graph_.feature(e), graph_.feature(twin(e))}) {
      if (feature >= node_count_) continue;
      const Point node = graph_.arrangement().nodes[feature].at;
      if (planar::distance({from, vertex(twin(e)).at}, node) < floor - rounding_) return false;
    }
    return vertex(twin(e)).radius >= floor;
  }

  /// All half-edges from the plateau's vertices. Sets `level_` to the edges within it.
  std::vector<Index> plateau_from(Index summit, double floor) {
    std::vector<Index> plateau;
    std::unordered_set<Index> reached;
    const auto reach = [&](Index e) {
      if (!reached.insert(vertex(e).vertex).second) return;
      for (int turn = 0; turn < 3; ++turn, e = graph_.next_at_vertex(e)) plateau.push_back(e);
    };
    reach(summit);
    for (std::size_t i = 0; i < plateau.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      if (!stays_above(plateau[i], floor)) continue;
      level_.push_back(plateau[i] / 2);
      reach(twin(plateau[i]));
    }
    std::ranges::sort(level_);
    return plateau;
  }

  /// The source on the left of a half-edge. A node takes the lowest of those that meet at it.
  [[nodiscard]] Index site_of(Index e) const {
    const Index feature = graph_.feature(e);
    const Buffer<planar::Subsegment>& subsegments = graph_.arrangement().subsegments;
    if (feature >= node_count_) return subsegments[feature - node_count_].source;
    std::vector<Index> edges;
    graph_.edges_of(feature, edges);
    Index lowest = no_index;
    for (const Index other : edges) {
      const Index across = graph_.feature(twin(other));
      if (across < node_count_) continue;
      const auto [from, to, source] = subsegments[across - node_count_];
      if (from == feature || to == feature) lowest = std::min(lowest, source);
    }
    return lowest;
  }

  const planar::FillBoundary& boundary_;
  FeatureGraph graph_;
  std::vector<Index> given_;
  Index node_count_;
  double scale_;
  double rounding_ = 0;
  std::unordered_map<Index, FeatureGraph::Estimate> measured_;
  std::vector<Index> level_;
};

std::optional<Circle> circle_inside(const Sites& sites, std::size_t record,
                                    const AreaOptions& options) {
  const auto [sides, numbers] = sites::outline_of(sites, record);
  double scale = 0;
  for (const Segment& side : sides) scale = std::max(scale, magnitude(side.start));
  if (sides.empty()) return std::nullopt;
  const planar::FillBoundary boundary(sides, options.fill_rule, options.max_memory);
  if (boundary.arrangement.subsegments.empty()) return std::nullopt;
  Circle circle = Inscriber(boundary, scale).circle();
  for (std::uint32_t& site : circle.sites) site = numbers[site];
  circle.sites = derive::distinct(std::move(circle.sites));
  return circle;
}

}  // namespace

std::vector<std::optional<Circle>> inscribed_circles(const Sites& sites,
                                                     const AreaOptions& options) {
  std::vector<std::optional<Circle>> circles(sites.record_count());
  for_each_index(
      circles.size(),
      [&](std::size_t record) { circles[record] = circle_inside(sites, record, options); }, 4);
  return circles;
}

Circle inscribed_circle(const Sites& sites, const AreaOptions& options) {
  std::optional<Circle> best;
  for (std::optional<Circle>& circle : inscribed_circles(sites, options)) {
    if (circle && (!best || circle->radius > best->radius)) best = std::move(circle);
  }
  if (!best)
    throw Error("an inscribed circle lies inside a polygon, and the input has none with an area");
  return std::move(*best);
}

}  // namespace nearfar
