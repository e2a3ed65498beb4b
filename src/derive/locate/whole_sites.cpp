// Walks among sites that are one feature each, such as points and lines.
#include "derive/face_order.hpp"
#include "derive/locate/search.hpp"
#include "derive/locate/walk.hpp"
#include "sites/model.hpp"
#include "support/interrupt.hpp"

namespace nearfar::derive {
namespace {

/// The Space of a Walk, for a kind of site that has a `Shape`.
template <class Kind>
struct WholeSites {
  using Shape = typename Kind::Shape;
  struct Item {
    Shape shape;
    Index site;
  };

  static Index resolve(const Item* /*items*/, Index item, Point /*query*/) { return item; }
  static bool is_at(const Item& item, Point query) { return item.shape.is_at(query); }
  static KeyRange key(const Item& item, Point query) { return item.shape.keys_of(query); }
  template <class N>
  static N squared_distance(const Item& item, Point query) {
    return item.shape.template squared_distance<N>(query);
  }
};

template <class Kind>
using SiteLevel = Level<typename WholeSites<Kind>::Item>;

/// The items are the sites that have faces, with close ones close in memory.
template <class Kind>
SiteLevel<Kind> level_of(const Diagram& diagram) {
  const Kind kind(diagram.sites());
  const std::span<const FaceRow> faces = diagram.tables().faces;
  Buffer<Keyed> order = faces_by_place(diagram);
  if constexpr (!Kind::traits.is_point) {  // keep each site's first face
    std::erase_if(order, [&](Keyed face) {
      return face.index > 0 && faces[face.index].site == faces[face.index - 1].site;
    });
  }

  SiteLevel<Kind> level;
  level.items.reserve(order.size());
  level.neighbors.reserve(diagram.tables().half_edges.size());
  Buffer<Index> item_of(faces.size());
  const auto for_each_face = [&](Index first, const auto& visit) {
    for (Index f = first; f < faces.size() && faces[f].site == faces[first].site; ++f) visit(f);
  };
  for (const Keyed& first : order) {
    check_interrupt_at(level.items.size());
    for_each_face(first.index, [&](Index f) { item_of[f] = to_index(level.items.size()); });
    const Index site = faces[first.index].site;
    level.items.push_back({kind.shape(site), site});
  }
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < order.size(); ++i) {
    check_interrupt_at(i);
    edges.clear();
    for_each_face(order[i].index, [&](Index f) {
      for (const Edge edge : diagram.faces()[f].boundary()) edges.push_back(edge);
    });
    for (const Edge edge : edges) level.neighbors.push_back(item_of[edge.twin().face().index()]);
    level.end_neighbors(Kind::Shape::keys_wrap, [&](std::size_t k) {
      return level.items[i].shape.keys_of(edges[k].curve(), diagram.sites().magnitude());
    });
  }
  return level;
}

template <class Kind>
std::vector<SiteLevel<Kind>> hierarchy(const Diagram& diagram) {
  constexpr std::size_t most_draws = 100;
  std::vector<SiteLevel<Kind>> levels;
  levels.push_back(level_of<Kind>(diagram));
  for (std::size_t draw = 0; levels.back().items.size() > Kind::Shape::sample_odds; ++draw) {
    const auto& items = levels.back().items;
    std::vector<Index> chosen;
    std::vector<decltype(items[0].shape.given)> shapes;
    for (Index i = 0; i < items.size(); ++i) {
      if (!is_sampled(i, draw, Kind::Shape::sample_odds)) continue;
      chosen.push_back(i);
      shapes.push_back(items[i].shape.given);
    }
    if (chosen.empty()) continue;
    try {
      levels.push_back(level_of<Kind>(nearest(Sites(std::move(shapes)))));
    } catch (const TooLarge&) {
      if (draw >= most_draws) throw;
      continue;  // a sample can have a vertex too far out for a double where the whole has none
    }
    for (const auto& item : levels.back().items) levels.back().down.push_back(chosen[item.site]);
  }
  return levels;
}

template <class Kind>
class SiteSearch : public detail::Search {
 public:
  explicit SiteSearch(const Diagram& searched)
      : Search(searched), walk_({}, hierarchy<Kind>(searched)) {}

  Location locate(Point query, Index& hint) const override {
    const auto& item = walk_.nearest(query, hint);
    return {item.site, item.shape.distance(query)};
  }

 private:
  Walk<WholeSites<Kind>> walk_;
};

}  // namespace

std::unique_ptr<detail::Search> search_nearest_sites(const Diagram& diagram) {
  return sites::Model(diagram).visit([&]<class Kind>(const Kind& /*kind*/) {
    std::unique_ptr<detail::Search> search;
    if constexpr (requires { typename Kind::Shape; })
      search = std::make_unique<SiteSearch<Kind>>(diagram);
    NEARFAR_ASSERT(search != nullptr);
    return search;
  });
}

}  // namespace nearfar::derive
