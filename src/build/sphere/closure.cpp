// An empty cap that holds the pole of projection is the outside of a circle that holds all images.
// One with the pole on its rim is a half-plane. So the triangles that the plane lacks are those of
// the farthest-point triangulation, and a fan for each side of the hull that has sites along it.
// A site at the pole is in every cap of the first kind, and is joined to all of the hull instead.
//
//           .-----.                                pole  pole  pole
//          /       \                                   \   |   /
//         a----b----c      a c  closes a fan            a--b--c
//       / |  /   \  |      a e  is a diagonal of        | / \ |
//      |  | /     \ |           the farthest            |/   \|
//      |  d---------e           triangulation           d-----e
//       \          /                                    |     |
//        '--------'                                   pole   pole
#include "build/sphere/closure.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"
#include "support/assert.hpp"
#include "support/sort.hpp"
#include "topology/convex.hpp"

namespace nearfar::spherical {
namespace {

using topology::Mesh;

/// The outer region, with a stop for each half-edge that has it on its right. Where all images are
/// collinear, the stops go along the line and back.
class Rim {
 public:
  Rim(topology::Triangulation& triangulation, std::span<const planar::IndexedPoint> nodes)
      : mesh_(triangulation.mesh), nodes_(nodes), has_ties_(triangulation.has_ties) {
    for (Index e = triangulation.outer; out_.empty() || e != out_[0]; e = mesh_.along_right(e))
      out_.push_back(e);
    Index first = 0;
    while (!is_corner(first)) ++first;
    std::ranges::rotate(out_, out_.begin() + first);
    corners_ = select_indices(size(), [&](Index stop) { return is_corner(stop); });
    has_ties_ |= corners_.size() < size();
  }

  void join_to(Index pole) {
    topology::Pool pool = mesh_.grow(size());
    topology::Slot at_pole{pole, no_index};
    for (const Index e : out_)
      at_pole = mesh_.slot_before(mesh_.connect(at_pole, mesh_.slot_before(e), pool));
  }

  void fill() {
    NEARFAR_ASSERT(size() >= 3);
    topology::Pool pool = mesh_.grow(size() - 3);
    // Cuts off the one stop that is left between these two.
    const auto cut = [&](Index from, Index to) {
      out_[from] = mesh_.connect(mesh_.slot_before(out_[from]), mesh_.slot_before(out_[to]), pool);
    };
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      // The two sides of a line share the edge between its ends.
      const Index last = i + 1 < corners_.size() ? corners_[i + 1]
                         : corners_.size() == 2  ? size() - 1
                                                 : size();
      for (Index stop = corners_[i] + 2; stop <= last; ++stop) cut(corners_[i], stop % size());
    }
    for (const auto& [from, to] : farthest_diagonals()) cut(corners_[from], corners_[to]);
    NEARFAR_ASSERT(pool.fresh == pool.end);
  }

 private:
  [[nodiscard]] Index size() const { return to_index(out_.size()); }
  [[nodiscard]] Point at(Index stop) const { return nodes_[mesh_.node(out_[stop % size()])].at; }
  [[nodiscard]] bool is_corner(Index stop) const {
    const Point before = at(stop + size() - 1);
    return before == at(stop + 1) || exact::orientation(before, at(stop), at(stop + 1)) != 0;
  }

  /// Between corners, and each after those that it spans.
  std::vector<std::pair<Index, Index>> farthest_diagonals() {
    std::vector<Point> hull;
    hull.reserve(corners_.size());
    for (const Index stop : corners_) hull.push_back(at(stop));
    const topology::Triangulation farthest = topology::triangulate_convex(
        to_index(hull.size()), [&](Index a, Index b, Index c, Index d) {
          return -exact::in_circle(hull[a], hull[b], hull[c], hull[d]);
        });
    has_ties_ |= farthest.has_ties;
    std::vector<std::pair<Index, Index>> diagonals;
    for (Index e = 0; e < farthest.mesh.half_edge_count(); ++e) {
      const Index from = farthest.mesh.node(e);
      const Index to = farthest.mesh.far_node(e);
      if (to > from + 1 && to - from + 1 < hull.size()) diagonals.emplace_back(from, to);
    }
    sort_interruptibly(diagonals, [](const auto& a, const auto& b) {
      return a.second != b.second ? a.second < b.second : a.first > b.first;
    });
    return diagonals;
  }

  Mesh& mesh_;
  std::span<const planar::IndexedPoint> nodes_;
  bool& has_ties_;
  std::vector<Index> out_;      // for each stop, the half-edge that leaves it along what is open
  std::vector<Index> corners_;  // the stops at which the hull turns; the first is one
};

}  // namespace

void close_up(topology::Triangulation& triangulation, std::span<const planar::IndexedPoint> nodes,
              Index pole) {
  NEARFAR_ASSERT(triangulation.outer != no_index);
  Rim rim(triangulation, nodes);
  pole == no_index ? rim.fill() : rim.join_to(pole);
  triangulation.outer = no_index;
}

}  // namespace nearfar::spherical
