// A cell is convex. It is cut to the window's box, and handed down the tiles. In one that the
// window covers it is integrated as it is. In one that has sides of the window, those are cut to
// the cell.
#include "derive/fit/masses.hpp"

#include <algorithm>
#include <deque>

#include "derive/face_order.hpp"
#include "derive/fit/cell_cutter.hpp"
#include "planar/box.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {
namespace {

/// The moment is six times that about the origin.
void set_mass(Masses& masses, Index site, Point origin, double twice_area, Point moment) {
  masses.areas[site] = twice_area / 2;
  masses.centroids[site] = origin + Point{moment.x / (3 * twice_area), moment.y / (3 * twice_area)};
}

class Weigher {
 public:
  Weigher(const Tile& window, const Diagram& diagram, Masses& masses)
      : window_(window), cutter_(diagram, window.box), masses_(masses) {}

  void weigh(Index face, Index site) {
    const Corners& cell = cutter_.cell_of(face);
    if (cell.size() < 3) return;
    origin_ = cell[0].at;
    twice_area_ = noise_ = 0;
    moment_ = {0, 0};
    weigh_in(window_, cell, 0);
    if (twice_area_ > noise_) set_mass(masses_, site, origin_, twice_area_, moment_);
  }

 private:
  void weigh_in(const Tile& tile, const Corners& part, std::size_t depth) {
    if (tile.cover == Tile::Cover::full) return integrate(part);
    if (tile.cover == Tile::Cover::rings) return weigh_rings(tile, part);
    if (tile.cover == Tile::Cover::empty) return;
    const HalfPlane side = tile.side_of(0);
    const auto in_first = std::ranges::count_if(part, [&](const Corner& corner) {
      return dot(side.normal, corner.at - side.through) <= 0;
    });
    if (in_first == 0 || in_first == std::ssize(part))
      return weigh_in(tile.halves[in_first == 0 ? 1 : 0], part, depth);
    if (parts_.size() == depth) parts_.emplace_back();
    for (const std::size_t half : {0U, 1U}) {
      cut(part, tile.side_of(half), parts_[depth]);
      weigh_in(tile.halves[half], parts_[depth], depth + 1);
    }
  }

  // Where the cell misses the window, the sides that are left cancel only to within their rounding:
  // a few ulps of a coordinate, all along them.
  void weigh_rings(const Tile& tile, const Corners& part) {
    for (const Corners& ring : tile.rings) {
      ring_ = ring;
      for (const Corner& corner : part) {
        if (corner.side == seam) continue;
        cut(ring_, cutter_.left_of(corner.side), spare_);
        ring_.swap(spare_);
      }
      integrate(ring_);
      for (std::size_t i = 1; i < ring_.size(); ++i) {
        noise_ += 0x1p-48 * magnitude(ring_[i].at - ring_[i - 1].at) *
                  (magnitude(ring_[i].at) + magnitude(origin_));
      }
    }
  }

  void integrate(const Corners& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i].at - origin_;
      const Point b = ring[i + 1 == ring.size() ? 0 : i + 1].at - origin_;
      twice_area_ += cross(a, b);
      moment_ = moment_ + cross(a, b) * (a + b);
      if (ring[i].side < masses_.borders.size())
        masses_.borders[ring[i].side] = masses_.borders[ring[i].side] + (b - a);
    }
  }

  const Tile& window_;
  CellCutter cutter_;
  Masses& masses_;

  Point origin_{};
  double twice_area_ = 0;
  double noise_ = 0;
  Point moment_{};
  Corners ring_;
  Corners spare_;
  std::deque<Corners> parts_;  // one for each depth
};

/// Whether a box lies in one tile that the window covers.
bool is_covered(const Tile& tile, Box box) {
  if (tile.cover != Tile::Cover::halves) return tile.cover == Tile::Cover::full;
  const HalfPlane side = tile.side_of(0);
  const bool is_first = dot(side.normal, box.high - side.through) <= 0;
  return (is_first || dot(side.normal, box.low - side.through) >= 0) &&
         is_covered(tile.halves[is_first ? 0 : 1], box);
}

/// Going round a face waits for memory at every step, and going through the edges in their order
/// does not. That gives the masses of the cells that lie well within the window, as fans round
/// their sites. It returns the other faces.
std::vector<Index> weigh_inner_cells(const Tile& window, const Diagram& diagram, Masses& masses) {
  const Tables& tables = diagram.tables();
  struct Fan {
    Point hub;
    Point moment{0, 0};
    double twice_area = 0;
    double reach = 0;
  };
  Buffer<Fan> fans(tables.faces.size());
  for (std::size_t face = 0; face < fans.size(); ++face)
    fans[face].hub = diagram.sites().points()[tables.faces[face].site];
  for (Index e = 0; e < tables.half_edges.size(); ++e) {
    const HalfEdgeRow row = tables.half_edges[e];
    const Index end = tables.half_edges[twin(e)].origin;
    Fan& fan = fans[row.face];
    if (row.origin == no_index || end == no_index) [[unlikely]] {
      fan.reach = HUGE_VAL;
      continue;
    }
    const Point a = tables.vertices[row.origin] - fan.hub;
    const Point b = tables.vertices[end] - fan.hub;
    fan.twice_area += cross(a, b);
    fan.moment = fan.moment + cross(a, b) * (a + b);
    fan.reach = std::max(fan.reach, magnitude(a));
  }
  return select_indices(fans.size(), [&](Index face) {
    const auto& [hub, moment, twice_area, reach] = fans[face];
    const Box round{hub - Point{reach, reach}, hub + Point{reach, reach}};
    if (!(twice_area > 0) || !planar::strictly_inside(round.low, window.box) ||
        !planar::strictly_inside(round.high, window.box) || !is_covered(window, round))
      return true;
    set_mass(masses, tables.faces[face].site, hub, twice_area, moment);
    return false;
  });
}

}  // namespace

Masses masses_in(const Tile& window, const Diagram& diagram, bool with_borders) {
  const Tables& tables = diagram.tables();
  Masses masses{std::vector<double>(diagram.sites().size()),
                std::vector<Point>(diagram.sites().size()),
                std::vector<Point>(with_borders ? tables.half_edges.size() : 0)};
  std::vector<Index> faces;
  if (with_borders || diagram.sites().is_weighted()) {
    for (const Keyed face : faces_by_place(diagram)) faces.push_back(face.index);
  } else {
    faces = weigh_inner_cells(window, diagram, masses);
  }
  for_blocks(faces.size(), 1024, [&](std::size_t begin, std::size_t end) {
    Weigher weigher(window, diagram, masses);
    for (std::size_t i = begin; i < end; ++i) weigher.weigh(faces[i], tables.faces[faces[i]].site);
  });
  return masses;
}

}  // namespace nearfar::derive
