// What a site on the sphere is.
//
// It is held as its image under stereographic projection from the south pole. The image (u, v), a
// pair of doubles, stands for the point (2u, 2v, 1 - u^2 - v^2) / (1 + u^2 + v^2), which lies on
// the sphere exactly. The projection takes circles to circles or lines, and keeps their sense, so
// the predicates of the plane decide for the sphere too.
#pragma once

#include <cmath>
#include <string>

#include "exact/stages.hpp"
#include "nearfar/sphere.hpp"
#include "support/buffer.hpp"
#include "support/directions.hpp"
#include "support/index.hpp"

namespace nearfar::spherical {

/// Stands for the image of the south pole, which has none.
inline constexpr Point pole_image{HUGE_VAL, 0};
inline bool is_pole(Point image) { return image.x == pole_image.x; }

inline constexpr const char* only_points =
    "the sphere takes only points; project segments, lines and polygons to a plane, and build "
    "their diagram there";

/// Why this is no place on the sphere, or nothing if it is one.
std::string fault_of_place(Point place);
std::string fault_of_direction(Direction direction);

/// Of a direction of length 1, which this moves by under 2^-46 radians.
Point image_of(Direction direction);
/// The point that an image stands for, rounded.
Direction lifted(Point image);
/// lifted(a) - lifted(b), within `chord_error` of its own length, however short that is.
Direction chord(Point a, Point b);
inline constexpr double chord_error = 64 * exact::unit_roundoff;
/// In radians.
double arc_length(Point a, Point b);

/// |chord(a, b)|^2 is 4 spread(a, b) / (weight_of(a) weight_of(b)).
template <class N>
N weight_of(Point a) {
  return is_pole(a) ? N(1.0) : 1.0 + norm2(exact::Vec<N>(a));
}
template <class N>
N spread(Point a, Point b) {
  return is_pole(a) || is_pole(b) ? N(a == b ? 0.0 : 1.0) : norm2(exact::step<N>(a, b));
}

/// The sign of the distance from a to b less that from c to d. This is exact.
int compare_arcs(Point a, Point b, Point c, Point d);
/// Whether four distinct sites lie on one circle. This is exact.
bool on_one_circle(Point a, Point b, Point c, Point d);

/// What a SphereDiagram holds.
///
/// The farthest site from a place is the one whose antipode is nearest. So in both modes the
/// diagram is the nearest one of the foci: the sites, or their antipodes. The image of an antipode
/// is no pair of doubles, but a mirror and a half turn also take a point to its antipode. So for a
/// farthest diagram `images` are those of the sites mirrored in y, and `turned` makes the half turn
/// about y.
struct Globe : SphereTables {
  static const Globe& of(const SphereDiagram& diagram) {
    return static_cast<const Globe&>(diagram.tables());
  }

  /// 1 for a nearest diagram and -1 for a farthest one.
  [[nodiscard]] double sense() const { return mode == Mode::nearest ? 1 : -1; }
  /// From the frame of the images to that of the diagram, or back.
  [[nodiscard]] Direction turned(Direction a) const { return {sense() * a.x, a.y, sense() * a.z}; }
  /// What `images` would hold for a site in this direction.
  [[nodiscard]] Point image_as_site(Direction a) const {
    return image_of({a.x, sense() * a.y, a.z});
  }

  [[nodiscard]] Direction focus(Index site) const { return turned(lifted(images[site])); }
  [[nodiscard]] Index site_on_left(Index half_edge) const {
    return faces[half_edges[half_edge].face].site;
  }
  /// From the focus on the right of a half-edge to that on its left.
  [[nodiscard]] Direction across(Index half_edge) const {
    return turned(chord(images[site_on_left(half_edge)], images[site_on_left(twin(half_edge))]));
  }
  /// Requires that the edge has ends.
  [[nodiscard]] Direction origin(Index half_edge) const {
    return vertices[half_edges[half_edge].origin];
  }
  [[nodiscard]] Direction through(Index edge) const;

  /// Calls `visit(half_edge)` counter-clockwise round a face.
  template <class Visit>
  void for_each_side(Index face, const Visit& visit) const {
    const Index first = faces[face].half_edge;
    for (Index e = first; e != no_index;
         e = half_edges[e].next == first ? no_index : half_edges[e].next)
      visit(e);
  }

  Sites sites;
  Mode mode = Mode::nearest;
  double radius = earth_radius;
  Buffer<Point> images;
  Buffer<Direction> vertex_rows;
  Buffer<HalfEdgeRow> half_edge_rows;
  Buffer<FaceRow> face_rows;
};

}  // namespace nearfar::spherical
