#include "derive/locate/spokes.hpp"

#include <algorithm>
#include <optional>

#include "nearfar/control.hpp"

namespace nearfar::derive {

using exact::Stage;
using exact::Vec;
using sites::Contact;

Spokes::Spokes(const Diagram& diagram)
    : diagram_(diagram), model_(diagram), scale_(diagram.sites().magnitude()) {
  if (diagram.vertices().empty()) return;
  std::vector<int> sides;
  sides.reserve(diagram.faces().size());
  for (const Face face : diagram.faces()) sides.push_back(side_of(face));
  stars_.reserve(diagram.vertices().size());
  sectors_.reserve(3 * diagram.vertices().size());
  for (const Vertex vertex : diagram.vertices()) add_star(vertex, sides);
}

// The side of its line on which an interior's face lies. The face's two rays both lean that way.
// For a segment they are its normals. For a line, they lie halfway to the normals of the two
// neighbouring faces, at angles A and B from its own. Each slope has two faces with opposite
// normals, so A + B is at most a half turn, and cos(A / 2) + cos(B / 2) >= 1. The 2^-46 in a
// direction cannot upset that.
int Spokes::side_of(Face face) const {
  check_interrupt();
  if (face.part() != Part::interior) return 0;
  const Point normal = left_normal(unit(planar::forward(model_.line(face))));
  double lean = 0;
  for (const Edge edge : face.boundary()) {
    if (!edge.bounded()) lean += (edge.to() ? -1 : 1) * dot(normal, unit(*edge.curve().direction));
  }
  NEARFAR_ASSERT(std::abs(lean) > 0.99);
  return lean > 0 ? 1 : -1;
}

// Between a point and a line, an edge that is no normal is a parabola, and has two vertices.
bool Spokes::is_normal(Edge edge) const {
  if (edge.bounded()) return false;
  const bool left = edge.face().part() == Part::interior;
  const bool right = edge.twin().face().part() == Part::interior;
  return left != right || (!left && model_.point(edge.face()) == model_.point(edge.twin().face()));
}

// Of the sites that end at one point, the lowest owns the tie. It drops out where the query passes
// its normal and its interior comes nearer. So the edge between two faces of one point is the
// normal of the lower site.
Contact Spokes::along_normal(Edge edge) const {
  const Face left = edge.face();
  const Face right = edge.twin().face();
  const Index site = left.part() == Part::interior    ? left.site()
                     : right.part() == Part::interior ? right.site()
                                                      : std::min(left.site(), right.site());
  const Point along = unit(planar::forward(std::get<Line>(model_.feature(site, Part::interior))));
  const double lean = cross(along, unit(*edge.curve().direction));
  NEARFAR_ASSERT(std::abs(lean) > 0.99);
  return {site, Part::interior, lean > 0 ? 1 : -1};
}

// Makes one sector for each edge, with the spoke of the face that lies clockwise of the edge. A
// normal makes none, but stands for the spokes of both its faces:
//
//            the line's face   :   the end's face
//                              :  a normal
//                 edge ------- v ------- edge
//
// A vertex of radius 0 lies on a point feature, so there is no one way "away" from that point. Its
// face is then a wedge between two normals. Both serve as spokes, and the sector between them has
// one of them for its edge.
void Spokes::add_star(Vertex vertex, std::span<const int> sides) {
  check_interrupt();
  const bool is_on_sites = vertex.radius() == 0;
  const Index first = to_index(sectors_.size());
  std::optional<Contact> normal_start;  // the point from which some normal starts
  Index after_normal = no_index;        // the edge of the sector that starts at that normal
  for (const Edge edge : vertex.edges()) {
    const Edge clockwise = edge.next_at_vertex();
    const Face face = clockwise.face();  // between the two edges
    if (is_normal(edge) && !(is_on_sites && face.part() != Part::interior)) continue;
    if (!is_normal(clockwise)) {
      sectors_.push_back({edge.half_index(), {face.site(), face.part(), sides[face.index()]}});
      continue;
    }
    sectors_.push_back({edge.half_index(), along_normal(clockwise)});
    const Face point = face.part() != Part::interior ? face : clockwise.twin().face();
    normal_start = {point.site(), point.part(), 0};
    after_normal = edge.half_index();
  }
  const std::span<Sector> own = std::span(sectors_).subspan(first);
  std::ranges::reverse(own);  // `edges` goes clockwise
  if (normal_start)
    std::ranges::rotate(own, std::ranges::find(own, after_normal, &Sector::half_edge));
  NEARFAR_ASSERT(own.size() >= (normal_start ? 2 : 3));

  Star& star = stars_.emplace_back();
  star.first = first;
  star.end = to_index(sectors_.size());
  // Contacts from all round the circle define the vertex most stably. The point and the line of a
  // normal touch at one place, and `Model::vertex` needs such a pair to come first.
  star.contacts = normal_start ? std::array{*normal_start, own[0].spoke, own[own.size() / 2].spoke}
                               : std::array{own[0].spoke, own[own.size() / 3].spoke,
                                            own[2 * own.size() / 3].spoke};
  star.second_half = exact::decide([&]<class N>(Stage<N>& stage) {
    const Vec<N> at = position<N>(vertex.index());
    const Vec<N> start = direction(own[0].spoke, at);
    Index low = first + 1;
    for (Index high = star.end; low < high;) {
      const Index middle = low + (high - low) / 2;
      if (stage.sign(cross(start, direction(sectors_[middle].spoke, at))) > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  });
}

template <class N>
Vec<N> Spokes::position(Index vertex) const {
  if constexpr (std::is_same_v<N, exact::Interval>) {
    const Point at = diagram_.tables().vertices[vertex];
    const double error = sites::vertex_error(at, scale_);
    return {{at.x, error}, {at.y, error}};
  } else {
    return model_.vertex<N>(stars_[vertex].contacts);
  }
}

template <class N>
Vec<N> Spokes::direction(const Contact& spoke, const Vec<N>& vertex) const {
  const sites::Feature feature = model_.feature(spoke.site, spoke.part);
  if (const Point* point = std::get_if<Point>(&feature)) return vertex - *point;
  const Vec<N> normal = planar::equation<N>(std::get<Line>(feature)).normal;
  return spoke.side > 0 ? normal : -normal;
}

/// Positive where the query is to the left of the spoke's line. That of a point passes through the
/// point itself, which is exact, so the error of a far vertex counts only as one of direction.
template <class N>
N Spokes::offset(const Contact& spoke, const Vec<N>& vertex, Point query) const {
  const sites::Feature feature = model_.feature(spoke.site, spoke.part);
  if (const Point* point = std::get_if<Point>(&feature))
    return cross(vertex - *point, exact::step<N>(*point, query));
  return cross(direction(spoke, vertex), Vec<N>(query) - vertex);
}

// The first spoke's line tells in which half of the star the query is. Within a half, any two
// directions are under a half turn apart, so their cross product orders them.
Spokes::Finding Spokes::find(Index vertex, Point query) const {
  using enum Finding::Place;
  const Star& star = stars_[vertex];
  Finding found = exact::decide([&]<class N>(Stage<N>& stage) -> Finding {
    const Vec<N> at = position<N>(vertex);
    const Sector& first = sectors_[star.first];
    const int half = stage.sign(offset(first.spoke, at, query));
    if (half == 0) {
      const int ahead = stage.sign(dot(direction(first.spoke, at), Vec<N>(query) - at));
      if (ahead >= 0) return {ahead == 0 ? at_vertex : on_spoke, first.half_edge};
    }
    Index low = half > 0 ? star.first + 1 : star.second_half;
    for (Index high = half > 0 ? star.second_half : star.end; low < high;) {
      const Index middle = low + (high - low) / 2;
      const int side = stage.sign(offset(sectors_[middle].spoke, at, query));
      if (side == 0) return {on_spoke, sectors_[middle].half_edge};
      if (side > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return {in_sector, sectors_[low - 1].half_edge};
  });
  // A spoke lies clockwise of its sector's edge, so its faces are beside the next edge that way.
  if (found.place == on_spoke)
    found.half_edge = diagram_.tables().half_edges[twin(found.half_edge)].next;
  return found;
}

}  // namespace nearfar::derive
