// Walks among sites that are one feature each, such as points and lines.
#include "derive/face_order.hpp"
#include "derive/locate/search.hpp"
#include "derive/locate/walk.hpp"
#include "sites/model.hpp"
#include "support/interrupt.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"
#include "support/prefetch.hpp"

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

  // Each loop here has one kind of far access, so that the processor can overlap them.
  SiteLevel<Kind> level;
  Buffer<Index> item_of(faces.size());
  const auto for_each_face = [&](Keyed first, const auto& visit) {
    visit(first.index, first.key);
    for (Index f = first.index + 1;
         !Kind::traits.is_point && f < faces.size() && faces[f].site == faces[f - 1].site; ++f) {
      visit(f, faces[f].half_edge);
    }
  };
  level.items.reserve(order.size());
  for (const Keyed first : order) {
    const Index site = faces[first.index].site;
    level.items.push_back({kind.shape(site), site});
  }
  for_each_index(order.size(), [&](std::size_t i) {
    for_each_face(order[i], [&](Index face, Index /*half_edge*/) { item_of[face] = to_index(i); });
  });

  // The neighbours are faces at first, and become items at the end.
  const std::span<const HalfEdgeRow> rows = diagram.tables().half_edges;
  const auto for_each_edge = [&](Keyed first, const auto& visit) {
    for_each_face(first, [&](Index /*face*/, Index start) {
      for (Index e = start; e != no_index; e = rows[e].next == start ? no_index : rows[e].next)
        visit(e);
    });
  };
  level.starts.reserve(order.size() + 1);
  level.neighbors.reserve(rows.size());
  std::vector<Index> edges;
  for (std::size_t i = 0; i < order.size(); ++i) {
    check_interrupt_at(i);
    if (i + 64 < order.size()) prefetch(rows.subspan(order[i + 64].key, 1));
    for_each_edge(order[i], [&](Index e) { level.neighbors.push_back(rows[twin(e)].face); });
    level.end_neighbors(Kind::Shape::keys_wrap, [&](std::size_t k) {
      if (k == 0) {
        edges.clear();
        for_each_edge(order[i], [&](Index e) { edges.push_back(e); });
      }
      const Curve curve = Edge(diagram.tables(), edges[k]).curve();
      return KeyRangeTree::Entry{level.items[i].shape.keys_of(curve, diagram.sites().magnitude()),
                                 item_of[rows[twin(edges[k])].face]};
    });
  }
  for_each_index(level.neighbors.size(),
                 [&](std::size_t i) { level.neighbors[i] = item_of[level.neighbors[i]]; });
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
    // A sample can have a vertex too far out for a double where the whole has none.
    Diagram sample;
    const auto build = [&] { sample = nearest(Sites(std::move(shapes))); };
    if (draw >= most_draws) {
      build();
    } else if (!has_no_far_vertex(build)) {
      continue;
    }
    levels.push_back(level_of<Kind>(sample));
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
