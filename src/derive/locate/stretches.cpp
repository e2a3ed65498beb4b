// Walks among segments. A finished diagram has dropped the faces of no area, whose sites can still
// win a tie, and has forgotten the crossings. So this builds the graph again as it was before that.
#include "derive/locate/search.hpp"
#include "derive/locate/walk.hpp"
#include "derive/shapes.hpp"
#include "exact/orientation.hpp"
#include "segments/nearest/graph.hpp"

namespace nearfar::derive {
namespace {

using segments::Label;
using segments::Network;

/// The nodes come first, and then the stretches.
struct Stretches {
  struct Item {
    segments::Node node;
    Segment line;  ///< forward
    Index from = no_index;
    Index to = no_index;
    Index site = no_index;  ///< the lowest that has the feature

    [[nodiscard]] bool is_node() const { return from == no_index; }
  };

  segments::NodeGeometry geometry;

  static bool is_at(const Item& item, Point query) {
    return item.is_node() && item.node.at == query && !item.node.is_rounded();
  }

  Index resolve(const Item* items, Index item, Point query) const {
    const Item& stretch = items[item];
    if (stretch.is_node()) return item;
    const auto ahead_of = [&](const segments::Node& node) {
      const auto [start, end] = stretch.line;
      if (!node.is_rounded()) return exact::dot_sign(start, end, node.at, query);
      return exact::decide([&]<class N>(exact::Stage<N>& stage) {
        return stage.sign(
            dot(exact::step<N>(start, end), exact::Vec<N>(query) - geometry.position<N>(node)));
      });
    };
    const Item& from = items[stretch.from];
    const Item& to = items[stretch.to];
    if (is_at(from, query) || ahead_of(from.node) < 0) return stretch.from;
    return is_at(to, query) || ahead_of(to.node) > 0 ? stretch.to : item;
  }

  template <class N>
  [[nodiscard]] N squared_distance(const Item& item, Point query) const {
    if (!item.is_node()) return squared_height<N>(item.line, query);
    return norm2(exact::Vec<N>(query) - geometry.position<N>(item.node));
  }

  /// Round a node a bearing, and along a stretch a distance from its segment's start.
  static Interval place(const Item& item, Point p, double error) {
    if (item.is_node()) return Bearing(p - item.node.at, error + item.node.error()).widened();
    const double along = dot(unit(item.line.end - item.line.start), p - item.line.start);
    const double slack =
        2 * error + 0x1p-46 * magnitude(p - item.line.start) + exact::underflow_loss;
    return {along - slack, along + slack};
  }
  static Interval key(const Item& item, Point query) { return place(item, query, 0); }
};

using Item = Stretches::Item;

/// The stretches that leave one node. Each is nearer than the node for all within a quarter turn of
/// it. But a step needs only one that is nearer, so each answers only as far as the next.
class Spokes {
 public:
  explicit Spokes(const std::vector<Bearing>& bearings) {
    for (const Bearing& bearing : bearings) {
      angles_.insert(angles_.end(), {bearing.angle - 4, bearing.angle, bearing.angle + 4});
    }
    std::ranges::sort(angles_);
  }

  /// Requires one of the bearings.
  [[nodiscard]] Interval share_of(Bearing own) const {
    const auto before = std::ranges::lower_bound(angles_, own.angle - 4 * own.doubt) - 1;
    const auto after = std::ranges::upper_bound(angles_, own.angle + 4 * own.doubt);
    return own.widened(std::min(1.0, own.angle - *before), std::min(1.0, *after - own.angle));
  }

 private:
  std::vector<double> angles_;
};

class LevelMaker {
 public:
  /// Takes the network, whose nodes are in order of x.
  explicit LevelMaker(Network network)
      : order_(network.nodes.size() > 1 ? segments::triangulate_nodes(network)
                                        : segments::Ordering{{}, {0}, {}}),
        features_(std::move(network)),
        node_count_(features_.infinity() / 2) {
    if (node_count_ == 1) return;
    graph_ = segments::diagram_of_nodes(std::move(order_.triangulation), features_);
    segments::insert_stretches(graph_, features_);
  }

  /// For each node and then each stretch of the network as it was given, its item.
  [[nodiscard]] std::vector<Index> item_numbers() const {
    std::vector<Index> numbers(features_.count() - 1);
    for (Index i = 0; i < node_count_; ++i) numbers[order_.old_nodes[i]] = i;
    for (Index i = 0; i < order_.old_stretches.size(); ++i)
      numbers[node_count_ + order_.old_stretches[i]] = node_count_ + i;
    return numbers;
  }

  [[nodiscard]] Level<Item> level() const {
    Level<Item> level;
    add_items(level.items);
    std::vector<Index> half_edge_of(features_.count(), no_index);
    for (Index e = 0; e < graph_.draft.half_edges.size(); ++e)
      half_edge_of[graph_.row(e).face / 2] = e;
    half_edge_of.erase(half_edge_of.begin() + node_count_);
    std::vector<Index> edges;
    for (Index i = 0; i < level.items.size(); ++i) {
      edges.clear();
      for (Index e = half_edge_of[i]; e != no_index;) {
        if (const Label across = graph_.row(twin(e)).face; across != features_.infinity()) {
          edges.push_back(e);
          level.neighbors.push_back(across / 2 - (features_.is_node(across) ? 0 : 1));
        }
        e = graph_.row(e).next == half_edge_of[i] ? no_index : graph_.row(e).next;
      }
      const Item& item = level.items[i];
      std::optional<Spokes> spokes;
      level.end_neighbors(item.is_node(), [&](std::size_t k) {
        if (!item.is_node()) return along_stretch(item, edges[k]);
        const std::optional<Bearing> spoke = spoke_across(edges[k]);
        if (!spoke) return round_node(item, edges[k]);
        if (!spokes) spokes = spokes_across(edges);
        return spokes->share_of(*spoke);
      });
    }
    return level;
  }

 private:
  void add_items(Buffer<Item>& items) const {
    const Network& network = features_.network();
    for (const segments::Node& node : network.nodes) {
      const bool is_end = !node.is_rounded() && node.first != no_index;
      items.push_back({node, {}, no_index, no_index, is_end ? node.first / 2 : no_index});
    }
    for (const auto& [from, to, site] : network.stretches) {
      items.push_back({{}, network.geometry.line(site), from, to, site});
      for (const Index end : {from, to}) items[end].site = std::min(items[end].site, site);
    }
  }

  [[nodiscard]] Interval along_stretch(const Item& item, Index e) const {
    if (const Label across = graph_.row(twin(e)).face;
        features_.ends_at(graph_.row(e).face, across)) {
      return Stretches::place(item, features_.node(across).at, features_.node(across).error());
    }
    const auto place_of = [&](Index half_edge) {
      const segments::Disk disk = graph_.disk(graph_.row(half_edge).origin);
      return Stretches::place(item, disk.center, disk.error);
    };
    const Interval from = place_of(e);
    const Interval to = place_of(twin(e));
    return {std::min(from.low, to.low), std::max(from.high, to.high)};
  }

  /// The way in which the feature across an edge leaves the edge's node, if it does.
  [[nodiscard]] std::optional<Bearing> spoke_across(Index e) const {
    const Label own = graph_.row(e).face;
    const Label across = graph_.row(twin(e)).face;
    if (!features_.ends_at(across, own)) return std::nullopt;
    const auto [start, end] = features_.leaving(across, own);
    return Bearing(end - start, 0);
  }

  [[nodiscard]] Spokes spokes_across(std::span<const Index> edges) const {
    std::vector<Bearing> bearings;
    for (const Index e : edges) {
      if (const std::optional<Bearing> spoke = spoke_across(e)) bearings.push_back(*spoke);
    }
    return Spokes(bearings);
  }

  [[nodiscard]] Interval round_node(const Item& item, Index e) const {
    const Label across = graph_.row(twin(e)).face;
    const auto bearing = [&](Index half_edge, double way) {
      if (features_.is_infinite(graph_.trio(half_edge))) {
        const segments::Node& other = features_.node(across);
        return Bearing(way * left_normal(other.at - item.node.at),
                       other.error() + item.node.error());
      }
      const segments::Disk disk = graph_.disk(graph_.row(half_edge).origin);
      return Bearing(disk.center - item.node.at, disk.error + item.node.error());
    };
    const Bearing from = bearing(e, -1);
    const Bearing to = bearing(twin(e), 1);
    const double doubt = from.doubt + to.doubt;
    if (features_.is_stretch(across) && std::abs(from.turn_to(to)) <= doubt) {
      // A parabola whose ends both lie along its axis may go all the way round.
      const auto [start, end] = features_.facing(across);
      if (std::abs(from.turn_to(Bearing(left_normal(end - start), 0))) <= 2 * doubt)
        return everywhere;
    }
    return from.sweep_to(to);
  }

  segments::Ordering order_;
  segments::Features features_;
  Index node_count_;
  segments::Graph graph_;
};

/// A random part of the network, and for each of its nodes and stretches, the place in the whole.
std::pair<Network, std::vector<Index>> sample_of(const Network& whole, std::size_t draw) {
  constexpr unsigned odds = 24;
  const Index node_count = to_index(whole.nodes.size());
  std::vector<Index> new_number(node_count, no_index);
  std::vector<Index> stretches;
  for (Index s = 0; s < whole.stretches.size(); ++s) {
    if (!is_sampled(node_count + s, draw, odds)) continue;
    stretches.push_back(s);
    new_number[whole.stretches[s].from] = new_number[whole.stretches[s].to] = 0;
  }
  Network part{whole.geometry, {}, {}};
  std::vector<Index> places;
  for (Index node = 0; node < node_count; ++node) {
    if (node != 0 && new_number[node] == no_index && !is_sampled(node, draw, odds)) continue;
    new_number[node] = to_index(part.nodes.size());
    part.nodes.push_back(whole.nodes[node]);
    places.push_back(node);
  }
  for (const Index s : stretches) {
    const auto [from, to, site] = whole.stretches[s];
    part.stretches.push_back({new_number[from], new_number[to], site});
    places.push_back(node_count + s);
  }
  return {std::move(part), std::move(places)};
}

std::vector<Level<Item>> hierarchy(std::span<const Segment> sites) {
  std::vector<Level<Item>> levels;
  Network network = segments::cut_at_meetings(sites, 0);
  std::vector<Index> places;
  std::vector<Index> finer_numbers;
  for (;;) {
    const LevelMaker maker(network);
    std::vector<Index> numbers = maker.item_numbers();
    Level<Item>& level = levels.emplace_back(maker.level());
    level.down.resize(places.size());
    for (std::size_t i = 0; i < places.size(); ++i)
      level.down[numbers[i]] = finer_numbers[places[i]];
    if (level.items.size() <= 32) return levels;
    finer_numbers = std::move(numbers);
    std::tie(network, places) = sample_of(network, levels.size());
  }
}

class SegmentSearch : public detail::Search {
 public:
  explicit SegmentSearch(const Diagram& searched)
      : Search(searched),
        walk_({segments::NodeGeometry(diagram.sites().segments())},
              hierarchy(diagram.sites().segments())) {}

  Location locate(Point query, Index& hint) const override {
    const Index site = walk_.nearest(query, hint).site;
    return {site, distance(diagram, site, query)};
  }

 private:
  Walk<Stretches> walk_;
};

}  // namespace

std::unique_ptr<detail::Search> search_nearest_segments(const Diagram& diagram) {
  return std::make_unique<SegmentSearch>(diagram);
}

}  // namespace nearfar::derive
