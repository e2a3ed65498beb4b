#include "derive/locate/nearest_features.hpp"

#include <set>

#include "build/feature_graph.hpp"
#include "derive/locate/walk.hpp"
#include "exact/orientation.hpp"

namespace nearfar::derive {

using build::FeatureGraph;
using planar::Arrangement;
using planar::Bearing;

/// The Space of a Walk among features. The nodes come first, and then the subsegments.
struct Subsegments {
  struct Item {
    planar::Node node;
    Segment line;  ///< forward
    Index from = no_index;
    Index to = no_index;
    Index site = no_index;  ///< the lowest that has the feature

    [[nodiscard]] bool is_node() const { return from == no_index; }
  };

  planar::NodeGeometry geometry;

  static bool is_at(const Item& item, Point query) {
    return item.is_node() && item.node.at == query && !item.node.is_rounded();
  }

  Index resolve(const Item* items, Index item, Point query) const {
    const Item& subsegment = items[item];
    if (subsegment.is_node()) return item;
    const auto ahead_of = [&](const planar::Node& node) {
      const auto [start, end] = subsegment.line;
      if (!node.is_rounded()) return exact::dot_sign(start, end, node.at, query);
      return exact::decide([&]<class N>(exact::Stage<N>& stage) {
        return stage.sign(
            dot(exact::step<N>(start, end), exact::Vec<N>(query) - geometry.position<N>(node)));
      });
    };
    const Item& from = items[subsegment.from];
    const Item& to = items[subsegment.to];
    if (is_at(from, query) || ahead_of(from.node) < 0) return subsegment.from;
    return is_at(to, query) || ahead_of(to.node) > 0 ? subsegment.to : item;
  }

  template <class N>
  [[nodiscard]] N squared_distance(const Item& item, Point query) const {
    if (!item.is_node()) return planar::squared_height<N>(item.line, query);
    return norm2(exact::Vec<N>(query) - geometry.position<N>(item.node));
  }

  /// Round a node a bearing, and along a subsegment a distance from its segment's start.
  /// Each coordinate of p may be off by `error`, which moves it along by under 2 error. The unit
  /// vector and the dot product lose under 20u of the offset, and 2^-46 is 128u.
  static KeyRange place(const Item& item, Point p, double error) {
    if (item.is_node()) return Bearing(p - item.node.at, error + item.node.error()).widened();
    const double along = dot(unit(item.line.end - item.line.start), p - item.line.start);
    const double slack =
        2 * error + 0x1p-46 * magnitude(p - item.line.start) + exact::underflow_loss;
    return {along - slack, along + slack};
  }
  static KeyRange key(const Item& item, Point query) { return place(item, query, 0); }
};

namespace {

using Item = Subsegments::Item;

/// The subsegments that leave one node. Each is nearer than the node for all within a quarter turn
/// of it. But a step needs only one that is nearer, so each answers only as far as the next.
class Arms {
 public:
  explicit Arms(const std::vector<Bearing>& bearings) {
    for (const Bearing& bearing : bearings) {
      angles_.insert(angles_.end(), {bearing.angle - 4, bearing.angle, bearing.angle + 4});
    }
    std::ranges::sort(angles_);
  }

  /// Requires one of the bearings.
  [[nodiscard]] KeyRange share_of(Bearing own) const {
    const auto before = std::ranges::lower_bound(angles_, own.angle - 4 * own.doubt) - 1;
    const auto after = std::ranges::upper_bound(angles_, own.angle + 4 * own.doubt);
    return own.widened(std::min(1.0, own.angle - *before), std::min(1.0, *after - own.angle));
  }

 private:
  std::vector<double> angles_;
};

/// Turns the graph of an arrangement into a level of the walk.
class LevelMaker {
 public:
  explicit LevelMaker(const FeatureGraph& graph) : graph_(graph) {}

  Level<Item> level() && {
    add_items();
    std::vector<Index> edges;
    for (Index i = 0; i < level_.items.size(); ++i) {
      check_interrupt();
      graph_.edges_of(i, edges);
      for (const Index e : edges) level_.neighbors.push_back(graph_.feature(twin(e)));
      const bool is_node = level_.items[i].is_node();
      std::optional<Arms> arms;
      const auto range = [&](std::size_t k) {
        if (!is_node) return along_subsegment(edges[k]);
        const std::optional<Bearing> arm = arm_across(edges[k]);
        if (!arm) return round_node(edges[k]);
        if (!arms) arms = arms_across(edges);
        return arms->share_of(*arm);
      };
      level_.end_neighbors(is_node, [&](std::size_t k) {
        return KeyRangeTree::Entry{range(k), graph_.feature(twin(edges[k]))};
      });
    }
    return std::move(level_);
  }

 private:
  void add_items() {
    const Arrangement& arrangement = graph_.arrangement();
    Buffer<Item>& items = level_.items;
    for (const planar::Node& node : arrangement.nodes) {
      const bool is_end = !node.is_rounded() && node.first != no_index;
      items.push_back({node, {}, no_index, no_index, is_end ? node.first / 2 : no_index});
    }
    for (const auto& [from, to, site] : arrangement.subsegments) {
      items.push_back({{}, arrangement.geometry.line(site), from, to, site});
      for (const Index end : {from, to}) items[end].site = std::min(items[end].site, site);
    }
  }

  [[nodiscard]] const Item& left_of(Index e) const { return level_.items[graph_.feature(e)]; }

  [[nodiscard]] KeyRange along_subsegment(Index e) const {
    const Item& item = left_of(e);
    if (const Index across = graph_.feature(twin(e)); across == item.from || across == item.to) {
      const planar::Node& end = level_.items[across].node;
      return Subsegments::place(item, end.at, end.error());
    }
    const auto place_of = [&](Index half_edge) {
      const auto origin = graph_.origin(half_edge);
      return origin ? Subsegments::place(item, origin->at, origin->error) : planar::everywhere;
    };
    const KeyRange from = place_of(e);
    const KeyRange to = place_of(twin(e));
    return {std::min(from.low, to.low), std::max(from.high, to.high)};
  }

  /// The way in which the feature across an edge leaves the edge's node, if it does.
  [[nodiscard]] std::optional<Bearing> arm_across(Index e) const {
    const Index own = graph_.feature(e);
    const Item& across = left_of(twin(e));
    if (across.from != own && across.to != own) return std::nullopt;
    const auto [start, end] = across.line;
    return Bearing(across.from == own ? end - start : start - end, 0);
  }

  [[nodiscard]] Arms arms_across(std::span<const Index> edges) const {
    std::vector<Bearing> bearings;
    for (const Index e : edges) {
      if (const std::optional<Bearing> arm = arm_across(e)) bearings.push_back(*arm);
    }
    return Arms(bearings);
  }

  [[nodiscard]] KeyRange round_node(Index e) const {
    const planar::Node& node = left_of(e).node;
    const Item& across = left_of(twin(e));
    const auto bearing = [&](Index half_edge, double way) {
      if (const auto origin = graph_.origin(half_edge))
        return Bearing(origin->at - node.at, origin->error + node.error());
      return Bearing(way * left_normal(across.node.at - node.at),
                     across.node.error() + node.error());
    };
    const Bearing from = bearing(e, -1);
    const Bearing to = bearing(twin(e), 1);
    const double doubt = from.doubt + to.doubt;
    if (!across.is_node() && std::abs(from.turn_to(to)) <= doubt) {
      // A parabola whose ends both lie along its axis may go all the way round.
      const int side = graph_.arrangement().geometry.side(across.site, node);
      const Bearing axis(side * left_normal(across.line.end - across.line.start), 0);
      if (std::abs(from.turn_to(axis)) <= 2 * doubt) return planar::everywhere;
    }
    return from.sweep_to(to);
  }

  const FeatureGraph& graph_;
  Level<Item> level_;
};

/// A random part of the arrangement, and for each of its nodes and subsegments, the place in the
/// whole.
std::pair<Arrangement, std::vector<Index>> sample_of(const Arrangement& whole, std::size_t draw) {
  constexpr unsigned odds = 24;
  const Index node_count = to_index(whole.nodes.size());
  std::vector<Index> new_number(node_count, no_index);
  std::vector<Index> subsegments;
  for (Index s = 0; s < whole.subsegments.size(); ++s) {
    if (!is_sampled(node_count + s, draw, odds)) continue;
    subsegments.push_back(s);
    new_number[whole.subsegments[s].from] = new_number[whole.subsegments[s].to] = 0;
  }
  Arrangement part{whole.geometry, {}, {}};
  std::vector<Index> places;
  for (Index node = 0; node < node_count; ++node) {
    if (node != 0 && new_number[node] == no_index && !is_sampled(node, draw, odds)) continue;
    new_number[node] = to_index(part.nodes.size());
    part.nodes.push_back(whole.nodes[node]);
    places.push_back(node);
  }
  for (const Index s : subsegments) {
    const auto [from, to, site] = whole.subsegments[s];
    part.subsegments.push_back({new_number[from], new_number[to], site});
    places.push_back(node_count + s);
  }
  return {std::move(part), std::move(places)};
}

/// Sets `features` to the number in the arrangement of each item of the finest level.
std::vector<Level<Item>> hierarchy(Arrangement arrangement, std::vector<Index>& features) {
  std::vector<Level<Item>> levels;
  std::vector<Index> places;
  std::vector<Index> finer_items;  // for each feature of the finer level, as it was given
  for (;;) {
    const FeatureGraph graph(arrangement);
    const std::vector<Index> given = graph.given_numbers();
    Level<Item>& level = levels.emplace_back(LevelMaker(graph).level());
    for (std::size_t i = 0; i < places.size(); ++i)
      level.down.push_back(finer_items[places[given[i]]]);
    if (levels.size() == 1) features = given;
    if (level.items.size() <= 32) return levels;
    finer_items.resize(given.size());
    for (Index i = 0; i < given.size(); ++i) finer_items[given[i]] = i;
    std::tie(arrangement, places) = sample_of(arrangement, levels.size());
  }
}

}  // namespace

struct NearestFeatures::Parts {
  explicit Parts(const Arrangement& arrangement)
      : walk({arrangement.geometry}, hierarchy(arrangement, features)) {}

  void add(Index item, Point query, const Coverage* coverage, Finding& found) const {
    ++found.count;
    found.site = std::min(found.site, walk.item(item).site);
    if (coverage == nullptr) return;
    const auto [record, site] = coverage->at(features[item], query);
    found.hold = {std::min(found.hold.record, record), std::min(found.hold.site, site)};
  }

  std::vector<Index> features;
  Walk<Subsegments> walk;
};

NearestFeatures::NearestFeatures(const Arrangement& arrangement)
    : parts_(std::make_shared<Parts>(arrangement)) {}

NearestFeatures::Finding NearestFeatures::find(Point query, Index& hint,
                                               const Coverage* coverage) const {
  Finding found;
  parts_->walk.for_each_nearest(query, hint,
                                [&](Index item) { parts_->add(item, query, coverage, found); });
  return found;
}

NearestFeatures::Finding NearestFeatures::find_with_faces(Point query, Index& hint,
                                                          const Coverage* coverage) const {
  std::vector<Index> items;
  std::set<Index> ends;
  parts_->walk.for_each_nearest(query, hint, [&](Index item) {
    items.push_back(item);
    ends.insert({parts_->walk.item(item).from, parts_->walk.item(item).to});
  });
  Finding found;
  for (const Index item : items) {
    if (!ends.contains(item)) parts_->add(item, query, coverage, found);
  }
  return found;
}

}  // namespace nearfar::derive
