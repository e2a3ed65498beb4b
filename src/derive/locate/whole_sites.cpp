// Walks among points and among lines, where each site is one feature.
#include "derive/face_order.hpp"
#include "derive/locate/search.hpp"
#include "derive/locate/walk.hpp"
#include "derive/shapes.hpp"

namespace nearfar::derive {
namespace {

struct Points {
  struct Item {
    Point shape;
    Index site;
  };
  static constexpr unsigned odds = 32;
  static constexpr bool cyclic = true;

  static Item item(const Sites& sites, Index site) { return {sites.points()[site], site}; }

  static Index resolve(const Item* /*items*/, Index item, Point /*query*/) { return item; }
  static bool is_at(const Item& item, Point query) { return item.shape == query; }
  static double distance_to(const Item& item, Point query) { return length(query - item.shape); }

  template <class N>
  static N squared_distance(const Item& item, Point query) {
    if constexpr (std::is_same_v<N, exact::Rough>) {
      const double square = dot(query - item.shape, query - item.shape);
      return {square, 5 * exact::unit_roundoff * square + exact::underflow_loss};
    } else {
      return norm2(exact::step<N>(item.shape, query));
    }
  }

  static Interval key(const Item& item, Point query) {
    return Bearing(query - item.shape, 0).widened();
  }

  static Interval interval(const Diagram& diagram, const Item& item, Edge edge) {
    const Curve curve = edge.curve();
    const auto bearing = [&](const std::optional<Point>& end, double way) {
      return end ? Bearing(*end - item.shape, error_of(diagram, *end))
                 : Bearing(way * *curve.direction, 0);
    };
    return bearing(curve.from, -1).sweep_to(bearing(curve.to, 1));
  }
};

/// Intervals are stretches along the line, whichever side the edge is on.
struct Lines {
  struct Item {
    Line shape;
    Point along;
    Index site;
  };
  static constexpr unsigned odds = 4;
  static constexpr bool cyclic = false;

  static Item item(const Sites& sites, Index site) {
    return {sites.lines()[site], unit(lines::forward(sites.lines()[site])), site};
  }

  static Index resolve(const Item* /*items*/, Index item, Point /*query*/) { return item; }
  static bool is_at(const Item& /*item*/, Point /*query*/) { return false; }
  static double distance_to(const Item& item, Point query) { return distance(item.shape, query); }

  template <class N>
  static N squared_distance(const Item& item, Point query) {
    return derive::squared_distance<N>(item.shape, query);
  }

  /// The slack also covers a ray that leans the other way than its rounded direction does.
  static Interval key(const Item& item, Point query) {
    const double slack = 0x1p-43 * magnitude(query);
    return {dot(item.along, query) - slack, dot(item.along, query) + slack};
  }

  static Interval interval(const Diagram& diagram, const Item& item, Edge edge) {
    const Curve curve = edge.curve();
    if (!curve.from && !curve.to) return everywhere;
    Interval span{HUGE_VAL, -HUGE_VAL};
    for (const auto& [end, way] : {std::pair(curve.from, -1), std::pair(curve.to, 1)}) {
      const double at = end ? dot(item.along, *end)
                            : std::copysign(HUGE_VAL, way * dot(item.along, *curve.direction));
      const double slack = end ? 4 * error_of(diagram, *end) : 0;
      span = {std::min(span.low, at - slack), std::max(span.high, at + slack)};
    }
    return span;
  }
};

/// The items are the sites that have faces, with close ones close in memory.
template <class Space>
Level<typename Space::Item> level_of(const Diagram& diagram) {
  const Sites& sites = diagram.sites();
  const std::span<const FaceRow> faces = diagram.tables().faces;
  Buffer<Keyed> order = faces_by_place(diagram);
  if (sites.kind() == SiteKind::lines) {  // keep each site's first face
    std::erase_if(order, [&](Keyed face) {
      return face.index > 0 && faces[face.index].site == faces[face.index - 1].site;
    });
  }

  Level<typename Space::Item> level;
  level.items.reserve(order.size());
  level.neighbors.reserve(diagram.tables().half_edges.size());
  Buffer<Index> item_of(faces.size());
  const auto for_each_face = [&](Index first, const auto& visit) {
    for (Index f = first; f < faces.size() && faces[f].site == faces[first].site; ++f) visit(f);
  };
  for (const Keyed& first : order) {
    for_each_face(first.index, [&](Index f) { item_of[f] = to_index(level.items.size()); });
    level.items.push_back(Space::item(sites, faces[first.index].site));
  }
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < order.size(); ++i) {
    edges.clear();
    for_each_face(order[i].index, [&](Index f) {
      for (const Edge edge : diagram.faces()[f].boundary()) edges.push_back(edge);
    });
    for (const Edge edge : edges) level.neighbors.push_back(item_of[edge.twin().face().index()]);
    level.end_neighbors(Space::cyclic, [&](std::size_t k) {
      return Space::interval(diagram, level.items[i], edges[k]);
    });
  }
  return level;
}

template <class Space>
std::vector<Level<typename Space::Item>> hierarchy(const Diagram& diagram) {
  constexpr std::size_t most_draws = 100;
  std::vector<Level<typename Space::Item>> levels;
  levels.push_back(level_of<Space>(diagram));
  for (std::size_t draw = 0; levels.back().items.size() > Space::odds; ++draw) {
    const auto& items = levels.back().items;
    std::vector<Index> chosen;
    std::vector<decltype(items[0].shape)> shapes;
    for (Index i = 0; i < items.size(); ++i) {
      if (!is_sampled(i, draw, Space::odds)) continue;
      chosen.push_back(i);
      shapes.push_back(items[i].shape);
    }
    if (chosen.empty()) continue;
    try {
      levels.push_back(level_of<Space>(nearest(Sites(std::move(shapes)))));
    } catch (const TooLarge&) {
      if (draw >= most_draws) throw;
      continue;  // a sample can have a vertex too far out for a double where the whole has none
    }
    for (const auto& item : levels.back().items) levels.back().down.push_back(chosen[item.site]);
  }
  return levels;
}

template <class Space>
class SiteSearch : public detail::Search {
 public:
  explicit SiteSearch(const Diagram& searched)
      : Search(searched), walk_({}, hierarchy<Space>(searched)) {}

  Location locate(Point query, Index& hint) const override {
    const auto& item = walk_.nearest(query, hint);
    return {item.site, Space::distance_to(item, query)};
  }

 private:
  Walk<Space> walk_;
};

}  // namespace

std::unique_ptr<detail::Search> search_nearest_points(const Diagram& diagram) {
  return std::make_unique<SiteSearch<Points>>(diagram);
}

std::unique_ptr<detail::Search> search_nearest_lines(const Diagram& diagram) {
  return std::make_unique<SiteSearch<Lines>>(diagram);
}

}  // namespace nearfar::derive
