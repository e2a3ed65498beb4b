// Locates by the walk of locate/walk.hpp. Faces are convex on the sphere too, so the arc from a
// focus to a query leaves the face, if at all, toward a nearer focus.
#include <algorithm>
#include <string>
#include <utility>

#include "derive/locate/walk.hpp"
#include "derive/sphere/face_order.hpp"
#include "nearfar/sphere.hpp"
#include "planar/box.hpp"
#include "sites/sphere.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"

namespace nearfar {
namespace spherical {

/// Items and queries are images.
struct Foci {
  struct Item {
    Point image;
    Index site;
  };

  /// Of a vertex or a lifted image, which is within 2^-45. The axes add under 2^-48.
  static planar::Bearing bearing(const Axes& axes, Direction to) {
    return {{inner(axes.x, to), inner(axes.y, to)}, 0x1p-44};
  }

  /// That of the chord, but for a factor that depends on the query alone.
  template <class N>
  static N squared_distance(const Item& item, Point query) {
    return spread<N>(item.image, query) / weight_of<N>(item.image);
  }
  static planar::KeyRange key(const Item& item, Point query) {
    return bearing(Axes(lifted(item.image)), lifted(query)).widened();
  }
  static Index resolve(const Item* /*items*/, Index item, Point /*query*/) { return item; }
  static bool is_at(const Item& item, Point query) { return item.image == query; }
};

namespace {

using FocusLevel = derive::Level<Foci::Item>;

FocusLevel level_of(const Globe& globe) {
  const Buffer<Keyed> order = faces_by_place(globe);
  Buffer<Index> item_of_face(order.size());
  for (Index item = 0; item < order.size(); ++item) item_of_face[order[item].index] = item;

  FocusLevel level;
  level.items.reserve(order.size());
  level.neighbors.reserve(globe.half_edges.size());
  std::vector<Index> sides;
  for (const Keyed face : order) {
    check_interrupt();
    const Index site = globe.faces[face.index].site;
    level.items.push_back({globe.images[site], site});
    sides.clear();
    globe.for_each_side(face.index, [&](Index e) {
      sides.push_back(e);
      level.neighbors.push_back(item_of_face[globe.half_edges[twin(e)].face]);
    });
    level.end_neighbors(true, [&](std::size_t i) {
      const Axes axes(lifted(globe.images[site]));
      const auto toward = [&](Index e) {
        return Foci::bearing(axes, globe.turned(globe.origin(e)));
      };
      return planar::KeyRangeTree::Entry{toward(sides[i]).sweep_to(toward(twin(sides[i]))),
                                         item_of_face[globe.half_edges[twin(sides[i])].face]};
    });
  }
  return level;
}

/// A coarser level only says where to start, so it does not matter that its sites are moved again.
std::vector<FocusLevel> levels_of(const Globe& globe) {
  constexpr unsigned odds = 16;
  std::vector<FocusLevel> levels;
  levels.push_back(level_of(globe));
  while (levels.back().items.size() > odds) {
    std::vector<Index> chosen;
    std::vector<Direction> sample;
    for (Index item = 0; item < levels.back().items.size(); ++item) {
      if (item != 0 && !derive::is_sampled(item, levels.size(), odds)) continue;
      chosen.push_back(item);
      sample.push_back(lifted(levels.back().items[item].image));
    }
    FocusLevel level = level_of(Globe::of(SphereDiagram::of_directions(sample)));
    for (const Foci::Item& item : level.items) level.down.push_back(chosen[item.site]);
    levels.push_back(std::move(level));
  }
  return levels;
}

void check_query(const std::string& fault, std::size_t query) {
  if (!fault.empty()) throw Error("query " + std::to_string(query) + ": " + fault);
}

}  // namespace
}  // namespace spherical

class SphereLocator::Search {
 public:
  explicit Search(const SphereDiagram& diagram)
      : diagram_(diagram), walk_({}, spherical::levels_of(spherical::Globe::of(diagram))) {}

  Location locate(Direction query, Index& hint) const {
    const auto& globe = spherical::Globe::of(diagram_);
    const auto& [image, site] = walk_.nearest(spherical::image_of(globe.turned(query)), hint);
    return {site, globe.radius * spherical::arc_length(image, globe.image_as_site(query))};
  }

  /// In an order that keeps close queries together, so that each can start from the last.
  [[nodiscard]] std::vector<Location> locate(std::span<const Direction> queries) const {
    const auto shadow = [](Direction a) { return Point{a.x + (a.z < 0 ? 2 : 0), a.y}; };
    Box box = planar::empty_box;
    for (const Direction query : queries) box = enclose(box, shadow(query));
    Buffer<Keyed> order(queries.size());
    for_each_index(order.size(), [&](std::size_t i) {
      order[i] = {locality_key(shadow(queries[i]), box), to_index(i)};
    });
    sort_by_key(order);
    std::vector<Location> found(queries.size());
    for_blocks(order.size(), 1024, [&](std::size_t begin, std::size_t end) {
      Index hint = no_index;
      for (const Keyed query : std::span(order).subspan(begin, end - begin))
        found[query.index] = locate(queries[query.index], hint);
    });
    return found;
  }

 private:
  SphereDiagram diagram_;
  derive::Walk<spherical::Foci> walk_;
};

SphereLocator::SphereLocator(const SphereDiagram& diagram, unsigned threads) {
  if (diagram.sites().empty()) throw Error("there is no site to locate a query among");
  with_threads(threads, [&] { search_ = std::make_shared<const Search>(diagram); });
}

Location SphereLocator::locate(Point query) const {
  spherical::check_query(spherical::fault_of_place(query), 0);
  Index hint = no_index;
  return search_->locate(direction_of(query), hint);
}

std::vector<Location> SphereLocator::locate(std::span<const Point> queries,
                                            unsigned threads) const {
  for (std::size_t i = 0; i < queries.size(); ++i)
    spherical::check_query(spherical::fault_of_place(queries[i]), i);
  std::vector<Location> found;
  with_threads(threads, [&] {
    Buffer<Direction> directions(queries.size());
    for_each_index(queries.size(),
                   [&](std::size_t i) { directions[i] = direction_of(queries[i]); });
    found = search_->locate(directions);
  });
  return found;
}

std::vector<Location> SphereLocator::locate_directions(std::span<const Direction> queries,
                                                       unsigned threads) const {
  Buffer<Direction> directions(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    spherical::check_query(spherical::fault_of_direction(queries[i]), i);
    directions[i] = normalized(queries[i]);
  }
  std::vector<Location> found;
  with_threads(threads, [&] { found = search_->locate(directions); });
  return found;
}

}  // namespace nearfar
