// The cavity of a place q is the triangles whose circles hold it. They form a tree, and their
// corners are its natural neighbours. The area that a cell of q would take from the corner a is
// bounded by the bisector of q and a, and by a part of the old bisector of each side ab of the
// cavity.
//
// A circle through a, b and c has its centre cot(c) |ab| / 2 to the left of the middle of ab. So
// that part is |ab| / 2 times as long as
//
//     cot(c) + cot(d)    within the cavity, where d is the apex across ab;
//     cot(c) - cot(q)    on its border, where the part ends at the centre of a, b and q.
//
// Seen from the middle of q and a, the new bisector sweeps no area, and the old one is at the
// height (b - q) . (b - a) / 2 |ab|. So no centre is ever computed, and none runs off to infinity
// where q lies on a side within the cavity. cot(q) is large only near the hull, where the true
// areas are so too.
#include "derive/interpolate/sibson.hpp"

#include <algorithm>

#include "exact/in_circle.hpp"

namespace nearfar::derive {

void set_between(std::vector<Contribution>& parts, Index a, Point first, Index b, Point second,
                 Point place) {
  parts = {{a, magnitude(second - place)}, {b, magnitude(place - first)}};
}

void SibsonWeights::find(Point place, std::vector<Contribution>& parts) {
  using Kind = TriangleMesh::Place::Kind;
  const auto [kind, side] = mesh_.find(place, hint_);
  hint_ = side;
  parts.clear();
  if (kind == Kind::outside) return;
  if (kind == Kind::at_start) return parts.push_back({mesh_[side].from, 1});
  if (kind == Kind::on_side && mesh_[side].twin == no_index) {
    const Index next = TriangleMesh::next(side);
    return set_between(parts, mesh_[side].from, mesh_.start(side), mesh_[next].from,
                       mesh_.start(next), place);
  }
  weigh_cavity(place, side - side % 3, parts);
}

void SibsonWeights::weigh_cavity(Point place, Index first, std::vector<Contribution>& parts) {
  double size = 0x1p-1000;  // lengths are taken in this unit, so that no product underflows
  for (Index i = 0; i < 3; ++i) {
    parts.push_back({mesh_[first + i].from, 0});
    doors_.push_back({first + i, i, (i + 1) % 3});
    size = std::max(size, magnitude(mesh_.start(first + i) - place));
  }
  const double per_size = 1 / size;
  while (!doors_.empty()) {
    const auto [side, from, to] = doors_.back();
    doors_.pop_back();
    const Point a = mesh_.start(side);
    const Point b = mesh_.start(TriangleMesh::next(side));
    const Index across = mesh_[side].twin;
    const Index apex =
        across == no_index ? no_index : TriangleMesh::next(TriangleMesh::next(across));
    double length = mesh_[side].cotangent;
    if (across != no_index && exact::in_circle(b, a, mesh_.start(apex), place) > 0) {
      length += mesh_[across].cotangent;
      const Index added = to_index(parts.size());
      parts.push_back({mesh_[apex].from, 0});
      doors_.push_back({TriangleMesh::next(across), from, added});
      doors_.push_back({apex, added, to});
    } else {
      length -= cotangent(place, a, b);
    }
    const Point along = per_size * (b - a);
    parts[from].weight += length * dot(per_size * (b - place), along);
    parts[to].weight += length * dot(per_size * (place - a), along);
  }
  for (Contribution& part : parts) part.weight = std::max(part.weight, 0.0);
}

}  // namespace nearfar::derive
